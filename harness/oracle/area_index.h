/* Which parts of a map hold a point, by the edges that a ray straight down from it crosses. The ray
 * leans a little, so that it meets no vertex.
 *
 * The edges of a node of the tree may all lie below the point. Which of them are crossed then
 * depends only on how far right the point is. So such a node has a list of its *shadows*: the
 * stretches, from left to right, over which it has an odd number of one part's edges. */
#ifndef HARNESS_ORACLE_AREA_INDEX_H
#define HARNESS_ORACLE_AREA_INDEX_H

#include "harness/oracle/rings.h"

/* What the last point found of one part. */
typedef struct part_state {
    size_t first_ring;
    bool holds_below, holds_above; /* the places just beside the point, along the ray */
    bool has_on_edge;
} part_state;

typedef struct area_index {
    arena *memory;
    exact *scratch;
    segment_tree edges;
    const nearlab_ring *rings;
    size_t *part_of;             /* by ring: the position of its part's first */
    struct shadow_list *shadows; /* by node; each is made when it is first needed */
    size_t *place_of;            /* by part: 1 more than its position in `found`, or 0 */
    part_state *found;
    size_t found_count;
} area_index;

/* `parts` are those of nearlab.h. Without them, each ring is a part. */
area_index area_index_of(arena *memory, exact *scratch, const nearlab_polygons *polygons,
                         const nearlab_index *parts);
/* Of edges without owners, which make one part. Their tree must be built. */
area_index area_index_of_edges(arena *memory, exact *scratch, segment_tree edges);

/* Leaves in `found` the parts that hold the point or have it on an edge, in no order. */
void area_index_find(area_index *index, const rational_point *p);
void area_index_find_at(area_index *index, nearlab_point p);

#endif
