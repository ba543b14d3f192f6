/* A k-d tree of any dimension, with a tight box for each node.
 *
 * Invariants: no point of another node lies strictly inside a node's box, and equal points stand in
 * the order of their indexes. Rounding can affect the tree's shape, but neither of those.
 *
 * Bentley, "Multidimensional binary search trees used for associative searching". */
#ifndef ALGOS_SPACE_KD_TREE_H
#define ALGOS_SPACE_KD_TREE_H

#include "algos/space/cloud.h"
#include "predicates/filters/turned_cuboid.h"

/* How a node is cut. The first three are the words of the parameter `discriminator`. */
typedef enum nl_discriminator {
    NL_WIDEST_SPREAD,    /* at the median, along the axis on which its points spread most */
    NL_CYCLIC,           /* at the median, along each axis in turn */
    NL_SLIDING_MIDPOINT, /* in the middle of its cell's longest side, or at the point next to that
                          */
    NL_GRID              /* up to ten times at once in the middle, unless that leaves a heap */
} nl_discriminator;

typedef struct nl_tree_shape {
    nl_discriminator discriminator;
    nl_index leaf_size;
    bool cuts_piles;  /* otherwise a node whose points are all equal stays a leaf, of any size */
    bool turns_boxes; /* where the points follow a surface or a curve in three dimensions */
} nl_tree_shape;

/* The root is node 0. A parent comes before its children. */
typedef struct nl_space_node {
    nl_index first, count;
    nl_index children; /* the lower one, which the upper follows; 0 for a leaf */
    nl_index parent;
    nl_index lowest; /* index */
    uint16_t axis;
    bool is_pile;
    double split; /* between the children */
} nl_space_node;

/* A vector that starts at any coordinate ends within the array. */
enum { NL_SPARE_COORDINATES = 64 };

typedef struct nl_space_tree {
    size_t dimension;
    nl_index count;
    double *at;      /* each leaf has its points' first coordinates, then their second, and so on */
    nl_index *label; /* by position */
    nl_space_node *nodes;
    double *boxes;
    nl_turned_cuboid *turned; /* by node; may be null */
    size_t node_count, depth;
} nl_space_tree;

/* Only puts the points in the tree's order, one after another, and makes nodes without `lowest` and
 * `split`. This and the next are false without memory. */
bool nl_cut_cloud(nl_job *job, const nl_cloud *cloud, nl_tree_shape shape, nl_space_tree *tree);
bool nl_space_tree_build(nl_job *job, const nl_cloud *cloud, nl_tree_shape shape,
                         nl_space_tree *tree);

/* Gives a tree that is only cut its turned boxes, if they are worth having. */
bool nl_turn_cuboids(nl_job *job, nl_space_tree *tree);

NL_INLINE const double *nl_box_of_node(const nl_space_tree *tree, nl_index node) {
    return tree->boxes + 2 * tree->dimension * node;
}

NL_INLINE nl_index nl_other_child(nl_index node) {
    return ((node - 1) ^ 1) + 1;
}

/* The one on p's side. */
NL_INLINE nl_index nl_nearer_child(const nl_space_node *node, nl_space_point p) {
    return node->children + (nl_along(p, node->axis) > node->split);
}

static inline const nl_space_node *nl_leaf_at(const nl_space_tree *tree, size_t position) {
    const nl_space_node *node = tree->nodes;
    while (node->children)
        node = &tree->nodes[node->children + (position >= tree->nodes[node->children + 1].first)];
    return node;
}

NL_INLINE nl_space_point nl_point_in_leaf(const nl_space_tree *tree, const nl_space_node *leaf,
                                          nl_index position) {
    return (nl_space_point){tree->at + tree->dimension * leaf->first + (position - leaf->first),
                            leaf->count, tree->label[position]};
}

/* A place that is at most as far from p as any point of the node, with the node's lowest index. It
 * is the nearest of the box, but where a period leaves that in doubt. */
nl_space_point nl_nearest_of_node(const nl_space_tree *tree, const nl_space *space, nl_index node,
                                  nl_space_point p, double *room);

#endif
