/* The search tree of `fast`: a binary tree of cells with tight boxes, cut along the axes. Its
 * cells are the parts of a partition, so it is at most NL_MAX_PART_DEPTH deep. */
#ifndef ALGOS_SPATIAL_CELL_TREE_H
#define ALGOS_SPATIAL_CELL_TREE_H

#include "algos/core/sort.h"
#include "algos/spatial/partition.h"
#include "predicates/filters/turned_box.h"

enum { NL_LEAF_SIZE = 32 };

/* Listing a leaf's points by their bits may write so many places beyond a limit. */
enum { NL_LISTING_EXCESS = NL_LEAF_SIZE + 4 };

/* A leaf with more than NL_LEAF_SIZE points is a pile: all of them are equal, and in order of
 * index. Only in a tree that allows it may such a leaf be evenly filled instead. */
typedef struct nl_cell {
    _Alignas(64) nl_box box;
    struct nl_cell *children; /* two, or null for a leaf */
    struct nl_cell *parent;
    nl_index first, count;
    nl_index lowest; /* it has no lower label; 0 unless the tree's owner has raised it */
    nl_index mark;   /* for that owner; at first, whether all its leaves are evenly filled */
} nl_cell;

/* Cells come in blocks. Those of one block are close together in the plane. */
typedef struct nl_cell_block {
    nl_cell *cells;
    size_t count;
} nl_cell_block;

typedef struct nl_cell_tree {
    nl_point *at; /* by position */
    nl_index *label;
    nl_cell *root;
    nl_metric metric;
    nl_cell_block *blocks;
    size_t block_count;
    const nl_turned_box *_Atomic turned; /* null unless turned_boxes.h has added them */
} nl_cell_tree;

/* There must be at least one point. A part of at most `even_leaf_size` points stays one leaf if it
 * is evenly filled. False without memory. */
bool nl_cell_tree_build_coarse(nl_job *job, const nl_point *points, nl_index count,
                               nl_index even_leaf_size, nl_cell_tree *tree);

static inline bool nl_cell_tree_build(nl_job *job, const nl_point *points, nl_index count,
                                      nl_cell_tree *tree) {
    return nl_cell_tree_build_coarse(job, points, count, 0, tree);
}

NL_INLINE const nl_cell *nl_sibling(const nl_cell *cell) {
    return cell->parent->children + (cell == cell->parent->children);
}

/* A leaf that is likely to hold points near p, found from any cell. */
NL_INLINE const nl_cell *nl_leaf_near(const nl_cell *cell, nl_point p) {
    while (cell->parent && !nl_box_holds(cell->box, p))
        cell = cell->parent;
    while (cell->children)
        cell = &cell->children[nl_gap_to_box(cell->children[1].box, p) <
                               nl_gap_to_box(cell->children[0].box, p)];
    return cell;
}

/* The cells that a depth-first search has still to visit: at most one for each level. */
typedef struct nl_cell_stack {
    size_t count;
    const nl_cell *cells[NL_MAX_PART_DEPTH + 1];
} nl_cell_stack;

NL_INLINE void nl_start_at(nl_cell_stack *pending, const nl_cell *cell) {
    pending->cells[0] = cell;
    pending->count = 1;
}

NL_INLINE void nl_push_children(nl_cell_stack *pending, const nl_cell *cell, bool second_first) {
    pending->cells[pending->count++] = &cell->children[!second_first];
    pending->cells[pending->count++] = &cell->children[second_first];
}

NL_INLINE bool nl_is_pile(const nl_cell *cell) {
    return cell->count > NL_LEAF_SIZE && nl_same_place(cell->box.low, cell->box.high);
}

/* How many of a leaf's points can be another point's nearest. */
NL_INLINE nl_index nl_eligible_count(const nl_cell *leaf) {
    return nl_is_pile(leaf) ? 1 : leaf->count;
}

#endif
