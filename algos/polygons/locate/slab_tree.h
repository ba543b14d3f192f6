/* The events of a sweep cut the plane into slabs, in which no edges meet. A segment tree over the
 * slabs holds each piece of an edge, from one event to its next, in O(log n) nodes. The pieces of a
 * node span all of it, and are sorted from the bottom up. */
#ifndef ALGOS_POLYGONS_LOCATE_SLAB_TREE_H
#define ALGOS_POLYGONS_LOCATE_SLAB_TREE_H

#include "algos/polygons/locate/task.h"

/* An event or a piece, as the answer to a query that is on it. */
typedef struct nl_contact {
    nl_cover above;
    size_t first_owner, end_owner; /* in `owners`: the parts that have an edge there */
} nl_contact;

typedef struct nl_slab_border {
    nl_implicit_point at;
    nl_contact contact;
} nl_slab_border;

typedef struct nl_slab_piece {
    nl_contact contact;
    nl_index segment;
    nl_index first_slab, end_slab;
    nl_index next; /* in an order that agrees with that up any slab */
    nl_index rank; /* in that order */
} nl_slab_piece;

/* Slab i starts at border i, and is the leaf i + borders.count. Node k has the children 2k and 2k
 * + 1. */
typedef struct nl_slab_tree {
    const nl_segment *segments; /* the boundary's */
    nl_cover_pool pool;
    NL_LIST(nl_slab_border) borders;
    NL_LIST(nl_slab_piece) pieces; /* piece 0 stands for none, and is below all */
    nl_index_list owners;
    size_t *first; /* by node, and one more; into `entries` */
    nl_index *entries;
} nl_slab_tree;

/* It starts zeroed. It gives up with NEARLAB_STOPPED as nl_cover_leaving says. */
nearlab_status nl_slab_tree_build(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                                  size_t most_rays, nl_slab_tree *tree);

#endif
