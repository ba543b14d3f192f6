/* What the tasks on maps share. */
#ifndef HARNESS_TASKS_MAPS_MAPS_H
#define HARNESS_TASKS_MAPS_MAPS_H

#include "harness/model/task.h"

/* These make a map of bare points, so that every data set serves. A map stays as it is. The first
 * joins each point to its third nearest, and the second makes one simple polygon that is monotone
 * along y. */
void derive_segments_of_points(arena *memory, problem *question);
void derive_polygon(arena *memory, problem *question);
/* The same with lines that do not cross: some edges of the Delaunay triangulation. The points that
 * have none are lone points. */
void derive_plane_graph(arena *memory, problem *question);

/* Gives a problem on a map its queries. They are uniform in the bounding box, but every eighth is a
 * vertex or the rounded middle of an edge. */
void derive_map_queries(arena *memory, problem *question);

/* The edges and the lone points. */
void sketch_whole_map(sketch *picture, const map *m);

#endif
