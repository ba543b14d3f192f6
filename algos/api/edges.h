/* Checks for the tasks that take edges as well as points. Each returns what is wrong, or null. */
#ifndef ALGOS_API_EDGES_H
#define ALGOS_API_EDGES_H

#include "nearlab.h"

const char *nl_check_edges(const nearlab_pair *edges, size_t count, size_t point_count);
/* Holes or kept points, beside so many `others`. */
const char *nl_check_extra_points(const nearlab_point *points, size_t count, size_t others);
const char *nl_check_rings(const nearlab_polygons *polygons);

#endif
