/* Trees whose nodes are bounded by a box and a strip. The strip follows the edges below the node,
 * so long slanted edges are told apart although their boxes overlap. One kind of tree halves a
 * chain of edges, and the other a set of items, such as rings.
 *
 * The leaves count from 0. The node over the leaves from `first` up to `end` is at 2 * first if
 * that is one leaf, and else at 2 * middle - 1, where its two halves meet.
 *
 * Ballard, "Strip trees: a hierarchical representation for curves". */
#ifndef ALGOS_SPATIAL_STRIP_TREE_H
#define ALGOS_SPATIAL_STRIP_TREE_H

#include "algos/core/list.h"
#include "algos/spatial/box.h"
#include "predicates/filters/strip.h"

/* It is convex, and holds the convex hull of what it bounds. */
typedef struct nl_bound {
    nl_box box;
    nl_strip strip;
} nl_bound;

/* These two are false only if the hull does not. */
NL_INLINE bool nl_bound_may_hold(const nl_bound *bound, nl_point p) {
    return nl_box_holds(bound->box, p) && !nl_strip_misses_point(bound->strip, p);
}

NL_INLINE bool nl_bounds_may_meet(const nl_bound *a, const nl_bound *b) {
    if (!nl_boxes_meet(a->box, b->box))
        return false;
    const nl_box shared = {nl_nearest_in_box(a->box, b->box.low),
                           nl_nearest_in_box(a->box, b->box.high)};
    return !nl_strips_miss(a->strip, b->strip, shared);
}

/* An estimate. */
double nl_bound_area(const nl_bound *bound);

/* One chain, or several whose vertices follow each other. */
typedef struct nl_strip_item {
    const nl_point *vertices;
    nl_index count;     /* at least 1 */
    nl_point direction; /* half the sum of its edges, each taken from left to right */
    nl_bound bound;
} nl_strip_item;

enum { NL_EDGES_A_LEAF = 8, NL_ITEMS_A_LEAF = 4 };

/* 0 if the vertices make only one leaf, which needs no tree. */
size_t nl_chain_node_count(nl_index vertex_count);
/* Fills that many nodes. */
nl_strip_item nl_chain_build(const nl_point *vertices, nl_index count, nl_bound *nodes);
nl_strip_item nl_items_joined(const nl_strip_item *items, nl_index count);

typedef struct nl_strip_tree {
    const nl_strip_item *items;
    nl_index *order; /* the positions of those that it holds; building reorders them */
    nl_index count;
    nl_bound *nodes; /* null if they make only one leaf */
} nl_strip_tree;

/* Adds the nodes. False without memory. */
bool nl_strip_tree_build(nl_memory *memory, nl_strip_tree *tree);

typedef struct nl_leaf_range {
    nl_index first, end;
} nl_leaf_range;

NL_INLINE nl_index nl_middle_leaf(nl_leaf_range range) {
    return range.first + (range.end - range.first) / 2;
}

NL_INLINE size_t nl_node_over(nl_leaf_range range) {
    return 2 * (size_t)nl_middle_leaf(range) - (range.end - range.first > 1);
}

NL_INLINE nl_index nl_leaves_for(nl_index count, nl_index per_leaf) {
    return (count + per_leaf - 1) / per_leaf;
}

/* Whether to look at what is within the bound. */
typedef bool nl_bound_test(void *context, const nl_bound *bound);
/* Takes the positions from `first` up to `end`. They are a leaf, or else were passed over with
 * that bound. */
typedef void nl_stretch_visitor(void *context, nl_index first, nl_index end,
                                const nl_bound *passed_over);

/* Goes through all `count` positions in order. The stack has a place for each halving. */
NL_INLINE void nl_visit_stretches(const nl_bound *nodes, nl_index count, nl_index per_leaf,
                                  nl_bound_test *enters, nl_stretch_visitor *visit, void *context) {
    if (count <= per_leaf) {
        visit(context, 0, count, NULL);
        return;
    }
    nl_index later_ends[8 * sizeof(nl_index)];
    size_t waiting = 0;
    for (nl_leaf_range range = {0, nl_leaves_for(count, per_leaf)};;) {
        const nl_bound *bound = &nodes[nl_node_over(range)];
        const bool is_entered = enters(context, bound);
        if (is_entered && range.end - range.first > 1) {
            later_ends[waiting] = range.end;
            waiting++;
            range.end = nl_middle_leaf(range);
            continue;
        }
        visit(context, range.first * per_leaf, waiting ? range.end * per_leaf : count,
              is_entered ? NULL : bound);
        if (waiting == 0)
            return;
        waiting--;
        range = (nl_leaf_range){range.end, later_ends[waiting]};
    }
}

/* Position i is the edge from vertex i to the next. */
NL_INLINE void nl_chain_visit(const nl_strip_item *chain, const nl_bound *nodes,
                              nl_bound_test *enters, nl_stretch_visitor *visit, void *context) {
    nl_visit_stretches(nodes, chain->count - 1, NL_EDGES_A_LEAF, enters, visit, context);
}

/* The positions are those of `order`. The items of a leaf have not been tested. */
NL_INLINE void nl_strip_tree_visit(const nl_strip_tree *tree, nl_bound_test *enters,
                                   nl_stretch_visitor *visit, void *context) {
    nl_visit_stretches(tree->nodes, tree->count, NL_ITEMS_A_LEAF, enters, visit, context);
}

/* Adds the positions in `items` of those that may meet the bound, ascending. Returns how many
 * bounds it has tested. */
size_t nl_strip_tree_find(const nl_strip_tree *tree, const nl_bound *near, nl_memory *memory,
                          nl_index_list *found);

#endif
