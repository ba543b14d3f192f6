/* Random patterns in a window, and how much of a window a pattern fills. */
#ifndef HARNESS_TASKS_NEIGHBOURS_PATTERN_WINDOW_H
#define HARNESS_TASKS_NEIGHBOURS_PATTERN_WINDOW_H

#include "datasets/generators/random.h"
#include "harness/tasks/neighbours/pattern.h"

typedef struct scatterer {
    const pattern_survey *survey;
    random_source random;
    nearlab_triangle *triangles; /* of the window's polygons, if it has any */
    double *areas;               /* of each together with those before it */
    size_t triangle_count;
} scatterer;

scatterer scatterer_for(arena *memory, const pattern_survey *survey);
/* Uniform in the window. In polygons, rounding may put a point just outside. */
void scatter(scatterer *s, point_set *set);

/* The share of their bounding box that the points fill, if they make one patch that leaves clearly
 * more of it empty than random patterns do. Otherwise NaN. */
double share_of_patch(const point_set *set, double mean_distance, scatterer *s);

#endif
