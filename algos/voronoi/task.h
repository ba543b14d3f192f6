/* The Voronoi cells, and the largest empty circle, whose centre lies on their borders. */
#ifndef ALGOS_VORONOI_TASK_H
#define ALGOS_VORONOI_TASK_H

#include "algos/core/algorithm.h"

/* As nearlab_voronoi describes them. */
typedef struct nl_voronoi_request {
    const nl_point *points;
    nl_index count;
    nearlab_box box;
    uint32_t *starts;
    nl_point *corners;
} nl_voronoi_request;

typedef nearlab_status nl_voronoi_solver(nl_job *job, const nl_voronoi_request *request);
static const nl_task nl_voronoi_task = {.key = "voronoi", .name = "voronoi", .adds_points = true};

typedef struct nl_empty_circle_request {
    const nl_point *points;
    nl_index count;
    nearlab_circle *circle;
} nl_empty_circle_request;

typedef nearlab_status nl_empty_circle_solver(nl_job *job, const nl_empty_circle_request *request);
static const nl_task nl_empty_circle_task = {.key = "empty_circle",
                                             .name = "empty-circle",
                                             .needs = NL_BIT(NL_WIDER) | NL_BIT(NL_CENTRE_SIDE) |
                                                      NL_BIT(NL_EVENT_ORDER)};

#endif
