/* Finds the segments near a box, by a tree of the oracle's own, and tells how two of them meet. */
#ifndef HARNESS_ORACLE_SEGMENTS_H
#define HARNESS_ORACLE_SEGMENTS_H

#include "harness/oracle/exact.h"
#include "harness/oracle/places.h"

typedef struct segment {
    nearlab_point a, b; /* in order of (x, y); equal for a point */
    const void *owner;
} segment;

typedef struct segment_tree {
    segment *items; /* reordered by the tree */
    size_t count;
    struct segment_node *nodes;
} segment_tree;

segment segment_between(nearlab_point a, nearlab_point b, const void *owner);
nearlab_box box_of_segment(const segment *s);
bool boxes_meet(nearlab_box a, nearlab_box b);
nearlab_box box_joined(nearlab_box a, nearlab_box b);

void segment_tree_build(arena *memory, segment_tree *tree);
typedef void segment_visitor(void *context, const segment *found);
void segment_tree_visit(const segment_tree *tree, nearlab_box near, segment_visitor *visitor,
                        void *context);
/* The same, but it spends exact tests to leave out long slanted ones that pass the box. */
void segment_tree_visit_closely(const segment_tree *tree, exact *scratch, nearlab_box near,
                                segment_visitor *visitor, void *context);
/* Visits at least those that meet the segment elsewhere than at an end of both. If it has left out
 * one that meets it there, it returns true. */
bool segment_tree_visit_along(const segment_tree *tree, exact *scratch, const segment *line,
                              segment_visitor *visitor, void *context);

/* A node of the tree, for other searches. Its number is below segment_tree_node_count. */
typedef struct subtree {
    size_t number;
    segment *items;
    size_t count;
} subtree;

size_t segment_tree_node_count(const segment_tree *tree);
subtree subtree_of_all(const segment_tree *tree);
bool subtree_is_leaf(subtree node);
subtree subtree_half(subtree node, bool is_second);
/* That of its segments' first ends, and that of their second ends. */
const nearlab_box *subtree_end_boxes(const segment_tree *tree, subtree node);
nearlab_box subtree_box(const segment_tree *tree, subtree node);
/* True only if the box is strictly above a line that has all its segments below, for the side 1.
 * The side -1 is the other way up. */
bool subtree_is_passed(const segment_tree *tree, subtree node, exact *scratch, nearlab_box box,
                       int side);

/* For sorting the rays from the centre through two other points, counter-clockwise. */
int compare_around(exact *scratch, nearlab_point centre, nearlab_point a, nearlab_point b);

bool segments_share_an_end(const segment *s, const segment *t);
bool is_on_segment(exact *scratch, nearlab_point p, const segment *s);
/* Whether the point is on the segment, but is not one of its ends. */
bool is_inside_segment(exact *scratch, nearlab_point p, const segment *s);
/* At one point that is an end of neither. */
bool segments_cross(exact *scratch, const segment *s, const segment *t);

#endif
