/* The convex hull, and the farthest pair, which is among its corners. */
#ifndef ALGOS_HULL_TASK_H
#define ALGOS_HULL_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_hull_request {
    const nl_point *points;
    nl_index count;
    nl_index *corners; /* counter-clockwise from the lowest by (x, y) */
    size_t *corner_count;
} nl_hull_request;

typedef nearlab_status nl_hull_solver(nl_job *job, const nl_hull_request *request);
static const nl_task nl_hull_task = {.key = "hull", .name = "hull"};

typedef struct nl_diameter_request {
    const nl_point *points;
    nl_index count;
    nearlab_pair *pair; /* starts as NEARLAB_NONE twice */
} nl_diameter_request;

typedef nearlab_status nl_diameter_solver(nl_job *job, const nl_diameter_request *request);
static const nl_task nl_diameter_task = {
    .key = "diameter", .name = "diameter", .needs = NL_BIT(NL_SHORTER) | NL_BIT(NL_TURN)};

#endif
