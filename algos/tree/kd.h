/* Bentley's k-d tree: each node is split at the median of its widest spread. Building only
 * compares coordinates. The tree is balanced, so it is at most 32 deep and needs no pointers. */
#ifndef NL_KD_H
#define NL_KD_H

#include "algos/support/order.h"
#include "algos/tree/box.h"

typedef struct nl_kd_node {
    nl_box box;
    nl_index lowest_index; /* lets a search prune ties, so that duplicates cost nothing extra */
    nl_axis axis;
} nl_kd_node;

typedef struct nl_kd_tree {
    nl_entry *entries;
    nl_kd_node *nodes; /* node i has the children 2 i and 2 i + 1 */
    nl_index count, leaf_size;
} nl_kd_tree;

/* A node and the entries below it. */
typedef struct nl_kd_cell {
    nl_index node, first, count;
} nl_kd_cell;

NL_INLINE nl_kd_cell nl_kd_root(const nl_kd_tree *tree) {
    return (nl_kd_cell){1, 0, tree->count};
}

NL_INLINE nl_kd_cell nl_kd_child(nl_kd_cell cell, bool upper) {
    const nl_index half = cell.count / 2;
    return upper ? (nl_kd_cell){2 * cell.node + 1, cell.first + half, cell.count - half}
                 : (nl_kd_cell){2 * cell.node, cell.first, half};
}

/* Whether a search from p should take the upper child first. */
NL_INLINE bool nl_kd_is_above(const nl_kd_tree *tree, nl_kd_cell cell, nl_point p) {
    const nl_axis axis = tree->nodes[cell.node].axis;
    const nl_box lower = tree->nodes[nl_kd_child(cell, false).node].box;
    return nl_coordinate(p, axis) > nl_coordinate(lower.high, axis);
}

/* False without memory. */
bool nl_kd_build(nl_kd_tree *tree, nl_heap *heap, const nl_point *points, nl_index count,
                 nl_index leaf_size);

#endif
