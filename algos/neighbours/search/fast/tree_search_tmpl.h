/* One query in a tree of cells, by the kernel. It serves the static search and each tree of the
 * dynamic index.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_TREE_SEARCH_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_TREE_SEARCH_TMPL_H

#include "algos/neighbours/search/fast/count.h"
#include "algos/neighbours/search/results_tmpl.h"

/* Costs are those of shortlist.h. These are of a Delaunay graph, which can stand in for the tree.
 */
enum { WALK_COST = 30, WALK_COST_PER_FOUND = 6, BUILDING_COST_PER_POINT = 20 };

#define ENDLESS (SIZE_MAX / 2)

/* A query on the edge of a cell's box may be a point of that cell or of another. */
static inline bool can_count_whole(const nl_query *q, const nl_cell *cell) {
    enum { WORTH_COUNTING_WHOLE = 64 };
    const nl_box box = cell->box, query = {q->point.at, q->point.at};
    return q->request->counts && cell->count >= WORTH_COUNTING_WHOLE &&
           (!q->request->each_point || !nl_boxes_meet(box, query) || nl_box_surrounds(box, query) ||
            nl_same_place(box.low, box.high)) &&
           (isinf(q->request->radius) ||
            box_is_surely_within(q->kernel, q->point.at, box, q->request->radius));
}

/* Whether count.h serves the request, if it wants no order by distance. */
static inline bool is_plain_disc(const nl_cell_tree *tree, const nl_query_request *request) {
    return request->kind == NL_WITHIN && nl_is_plane(&tree->metric) && is_moderate(request->radius);
}

static inline bool is_in_disc(const nl_query *q, nl_point p) {
    return is_within(q, p);
}

static inline nl_disc_count disc_of(const nl_query *q, size_t most_cost) {
    return (nl_disc_count){.centre = q->point.at,
                           .radius = q->request->radius,
                           .is_within = is_in_disc,
                           .query = q,
                           .most_cost = most_cost};
}

static inline size_t count_in_disc(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    nl_disc_count disc = disc_of(q, most_cost);
    q->is_deferred = !NL_FOR_ISA(nl_count_in_disc, q->kernel->isa)(tree, &disc);
    q->count += disc.count - (q->point.index != NEARLAB_NONE && disc.count > 0);
    return disc.cost;
}

/* Offers the query the tree's points, and returns the cost. Beyond `most_cost`, and 1 for each
 * point found, the query is deferred. */
static inline size_t offer_tree(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    if (q->request->counts && is_plain_disc(tree, q->request))
        return count_in_disc(tree, q, most_cost);
    const nl_point p = q->point.at;
    nl_cell_stack pending;
    size_t cost = 0;
    for (nl_start_at(&pending, tree->root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (cell->count == 0 || !wants_from(q, cell->box, cell->lowest))
            continue;
        cost += cell->children ? 1 : NL_LEAF_COST;
        q->is_deferred = cost > most_cost + q->count;
        if (q->is_deferred)
            return cost;
        if (can_count_whole(q, cell))
            q->count += cell->count - (q->request->each_point && nl_box_holds(cell->box, p));
        else if (cell->children)
            nl_push_children(&pending, cell,
                             q->request->k && box_seems_nearer(q->kernel, p, cell->children[1].box,
                                                               cell->children[0].box));
        else
            offer_leaf(q, tree, cell);
    }
    return cost;
}

#endif
