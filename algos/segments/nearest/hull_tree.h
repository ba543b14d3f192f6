/* A tree of segments. Those that are near each other in both ends lie alike, so a node is cut along
 * whichever of the four coordinates varies most. Each node has a box. Where that is a poor bound,
 * as for long diagonals, it also has a hull: a convex polygon of a few sides, with a margin. */
#ifndef ALGOS_SEGMENTS_NEAREST_HULL_TREE_H
#define ALGOS_SEGMENTS_NEAREST_HULL_TREE_H

#include "algos/core/list.h"
#include "algos/segments/segment.h"
#include "predicates/filters/segment_frame.h"

/* A child has at most three quarters of its parent's segments, which bounds the depth. */
enum { NL_HULL_SIDES = 6, NL_HULL_TREE_DEPTH = 72 };

typedef struct nl_hull_bound {
    nl_segment_frame sides[NL_HULL_SIDES]; /* counter-clockwise; some may have no length */
    double margin;
    /* If all its segments share an end, the hub, this is the position of the lowest among them. */
    nl_index lowest_at_hub;
    nl_point hub;
    nl_box other_ends;
} nl_hull_bound;

typedef struct nl_hull_node {
    nl_box box;
    nl_index first; /* the position of its first segment, or of its two children */
    nl_index count; /* of its segments; 0 unless it is a leaf */
    nl_index hull;  /* a position in `hulls`, or NEARLAB_NONE */
} nl_hull_node;

typedef struct nl_hull_tree {
    nl_segment *segments;
    nl_index *indexes;           /* by position */
    NL_LIST(nl_hull_node) nodes; /* the root comes first */
    NL_LIST(nl_hull_bound) hulls;
} nl_hull_tree;

/* Of at least one segment. It reorders them. False without memory. */
bool nl_hull_tree_build(nl_memory *memory, nl_segment *segments, nl_index count,
                        nl_hull_tree *tree);

/* Some queries, which go through the tree together. That pays if they are near each other. */
typedef struct nl_segment_packet {
    const nl_hull_tree *tree;
    const nl_point *queries;
    size_t count; /* at least 1; it is lowered to how many are taken */
    double radius;
    bool all_ties;
    nl_index hint; /* the position of a segment that may be near */
    nl_memory *memory;
    /* For each segment that may be the nearest to some: its position, and a bit for each of those.
     */
    nl_index_list *candidates;
} nl_segment_packet;

NL_DECLARE_WIDE(void, nl_find_near_segments, (nl_segment_packet * packet));

#endif
