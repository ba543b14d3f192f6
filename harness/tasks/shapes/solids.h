/* The hull and the Delaunay tetrahedra in three dimensions, and what they share with triangles in
 * the plane. */
#ifndef HARNESS_TASKS_SHAPES_SOLIDS_H
#define HARNESS_TASKS_SHAPES_SOLIDS_H

#include "harness/model/task.h"

extern const task hull_in_space, delaunay_in_space;

#define CORNER_COLUMN(type, corner)                                                                \
    { #corner, COLUMN_POINT, offsetof(type, corner) }
#define TRIANGLE_COLUMNS                                                                           \
    CORNER_COLUMN(nearlab_triangle, a), CORNER_COLUMN(nearlab_triangle, b),                        \
        CORNER_COLUMN(nearlab_triangle, c)

/* For `arrange`. */
void start_triangles_at_lowest(const problem *question, answer *reply);

#endif
