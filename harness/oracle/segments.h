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
/* The same for the box of a segment, but it may leave out those that miss its line. */
void segment_tree_visit_along(const segment_tree *tree, exact *scratch, const segment *line,
                              segment_visitor *visitor, void *context);

bool is_on_segment(exact *scratch, nearlab_point p, const segment *s);
/* Whether the point is on the segment, but is not one of its ends. */
bool is_inside_segment(exact *scratch, nearlab_point p, const segment *s);
/* At one point that is an end of neither. */
bool segments_cross(exact *scratch, const segment *s, const segment *t);

#endif
