/* A query of the tree of slabs. The including file need not define anything. */
#ifndef ALGOS_POLYGONS_LOCATE_SLAB_TREE_TMPL_H
#define ALGOS_POLYGONS_LOCATE_SLAB_TREE_TMPL_H

#include "algos/polygons/locate/slab_tree.h"
#include "algos/segments/implicit_tmpl.h"

static void add_contact(const nl_slab_tree *tree, const nl_contact *contact, bool is_on,
                        nl_hits *hits) {
    nl_add_cover(hits, &tree->pool, contact->above);
    for (size_t i = contact->first_owner; is_on && i < contact->end_owner; i++)
        nl_add_hit(hits, tree->owners.items[i], true);
}

static void search_slab_tree(nl_kernel *kernel, const nl_slab_tree *tree, nl_point p,
                             nl_hits *hits) {
    size_t passed = 0;
    for (size_t left = tree->borders.count; left > 0; left /= 2) {
        const nl_slab_border *border = &tree->borders.items[passed + left / 2];
        const nl_point at = border->at.lines.a;
        const int order = border->at.is_crossing
                              ? compare_crossing_to(kernel, border->at.lines, p)
                              : nl_precedes(p, at, NL_X) - nl_precedes(at, p, NL_X);
        if (order == 0) {
            add_contact(tree, &border->contact, true, hits);
            return;
        }
        passed += order < 0 ? (left + 1) / 2 : 0;
    }
    const nl_slab_piece *highest = tree->pieces.items;
    bool is_on = false;
    for (size_t node = passed ? tree->borders.count + passed - 1 : 0; node > 0 && !is_on;
         node /= 2) {
        const nl_index *next = tree->entries + tree->first[node];
        for (size_t left = tree->first[node + 1] - tree->first[node]; left > 0 && !is_on;
             left /= 2) {
            const nl_slab_piece *piece = &tree->pieces.items[next[left / 2]];
            const int side = piece->rank <= highest->rank
                                 ? 1
                                 : side_of_point(kernel, tree->segments[piece->segment], p);
            highest = side >= 0 && piece->rank > highest->rank ? piece : highest;
            next += side > 0 ? (left + 1) / 2 : 0;
            is_on = side == 0;
        }
    }
    add_contact(tree, &highest->contact, is_on, hits);
}

#endif
