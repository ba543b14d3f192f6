/* A tree of segments. Those that are near each other in both ends lie alike, so a node is halved by
 * whichever of the four coordinates varies most. Each node has a box. Where that is a poor bound,
 * as for long diagonals, it also has a hull: a convex quadrilateral with a margin.
 *
 * Node 1 is the root, and node k has the halves 2k and 2k + 1. All leaves are equally deep. */
#ifndef ALGOS_SEGMENTS_NEAREST_HULL_TREE_H
#define ALGOS_SEGMENTS_NEAREST_HULL_TREE_H

#include "algos/core/list.h"
#include "algos/segments/segment.h"
#include "predicates/filters/segment_frame.h"

enum { NL_HULL_SIDES = 4 };

typedef struct nl_hull_bound {
    nl_segment_frame sides[NL_HULL_SIDES]; /* counter-clockwise; some may have no length */
    double margin;
    /* If all its segments share an end, the hub, this is the position of the lowest among them. */
    nl_index lowest_at_hub;
    nl_point hub;
    nl_box other_ends;
} nl_hull_bound;

typedef struct nl_tree_segment {
    nl_segment_frame frame; /* from its low end */
    nl_point high;
    nl_index index;
} nl_tree_segment;

typedef struct nl_hull_tree {
    nl_tree_segment *segments;
    nl_index count;
    int depth;
    nl_box *boxes;     /* by node */
    nl_index *hull_of; /* by node: a position in `hulls`, or NEARLAB_NONE */
    NL_LIST(nl_hull_bound) hulls;
} nl_hull_tree;

/* The position of the first segment of that leaf, where the leaves count from 0. */
NL_INLINE nl_index nl_first_in_leaf(const nl_hull_tree *tree, size_t leaf) {
    return (nl_index)(tree->count * leaf >> tree->depth);
}

/* At most the distance from p to what the hull bounds. A point that is surely outside one side is
 * as far from the quadrilateral as from its nearest side. */
NL_INLINE double nl_distance_below(const nl_hull_bound *hull, nl_point p) {
    double least = HUGE_VAL;
    bool is_outside = false;
    for (const nl_segment_frame *side = hull->sides; side < hull->sides + NL_HULL_SIDES; side++) {
        const nl_place_in_frame place = nl_place_in(side, p);
        is_outside |= (place.left < -place.error) & (side->length > 0);
        least = nl_min(least, nl_distance_range(side, place).least);
    }
    return is_outside ? least - hull->margin : 0;
}

/* Of at least one segment. False without memory. */
bool nl_hull_tree_build(nl_memory *memory, const nl_segment *segments, nl_index count,
                        nl_hull_tree *tree);

#endif
