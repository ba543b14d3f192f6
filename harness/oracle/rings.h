/* What the checks on polygons share. */
#ifndef HARNESS_ORACLE_RINGS_H
#define HARNESS_ORACLE_RINGS_H

#include "harness/oracle/rational.h"
#include "harness/oracle/segments.h"

/* The rings of the polygon that starts with that one; with `takes_feature`, those of its whole
 * feature. */
nearlab_polygons rings_from(const nearlab_polygons *all, size_t first, bool takes_feature);
/* Its position among the polygons of its feature, given that of the polygon before it. */
nearlab_index position_after(const nearlab_polygons *all, size_t first,
                             nearlab_index last_position);

/* Unless it has no length. Only this may have added to the list. */
void add_edge(arena *memory, segment_tree *list, nearlab_point a, nearlab_point b,
              const void *owner);
/* Each edge's owner is its ring. The tree is not built. */
segment_tree edges_of(arena *memory, const nearlab_polygons *polygons);
/* By their ends, for qsort. */
int compare_edges(const void *left, const void *right);

nearlab_box box_of_rings(const nearlab_polygons *polygons);
/* Twice the ring's signed area. */
void area_of_ring(exact *scratch, mpf_t result, const nearlab_point *vertices, nearlab_ring ring);
/* The vertices of its first ring without repeats, counter-clockwise unless that is a hole. */
point_set corners_of(arena *memory, exact *scratch, const nearlab_polygons *polygon);

#endif
