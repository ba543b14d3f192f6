/* An R-tree, bulk-loaded by sort-tile-recursive packing: each level is cut into vertical slices,
 * and each slice into nodes from the bottom up. */
#ifndef ALGOS_TREE_RTREE_H
#define ALGOS_TREE_RTREE_H

#include "algos/support/order.h"
#include "algos/tree/box.h"

enum { NL_RTREE_FANOUT = 16 };

typedef struct nl_rtree_node {
    nl_box box;
    nl_index lowest_index;
    nl_index count;
    const struct nl_rtree_node *children; /* null for a leaf */
    const nl_entry *entries;
} nl_rtree_node;

/* Returns the root, which is not to be used if there are no points. Null without memory. */
nl_rtree_node *nl_rtree_build(nl_heap *heap, const nl_point *points, nl_index count);

#endif
