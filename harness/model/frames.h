/* Boxes and queries that follow from the points alone. */
#ifndef HARNESS_MODEL_FRAMES_H
#define HARNESS_MODEL_FRAMES_H

#include "harness/model/task.h"

/* The bounding box, with each side moved out by that share of its extent. It stays finite. It has
 * the low side along each axis, and then the high ones. */
double *sides_around(arena *memory, const point_set *set, double share);
/* The bounding box, with a margin if it is flat. */
double *sides_with_volume(arena *memory, const point_set *set);
/* The coordinate at that share of the way. */
double between(double low, double high, double share);

/* That of sides_around, along the first two axes. */
nearlab_box box_around(const point_set *set, double share);
/* The box of `voronoi`: a margin of a tenth of the longer side, and never flat. */
nearlab_box box_with_margin(const point_set *set);

/* The bounding box, or that with a margin if it is flat. */
nearlab_box box_with_area(const point_set *set);

/* Where a built-in data set has a y beyond 90, a copy that has it modulo 180. */
point_set folded_onto_sphere(arena *memory, const point_set *set);

/* The point at those shares of the box's width and height. */
nearlab_point point_in_box(nearlab_box box, nearlab_point shares);

/* With the same centre. It stays finite. */
nearlab_box square_around(nearlab_box box);

#endif
