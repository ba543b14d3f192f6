/* Simplifying a map, as nearlab_simplify describes it. */
#ifndef ALGOS_SIMPLIFY_TASK_H
#define ALGOS_SIMPLIFY_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_simplify_request {
    const nearlab_map *map;
    nearlab_detail detail;
    uint32_t *levels;
    nearlab_crossings *crossings; /* never null */
} nl_simplify_request;

typedef nearlab_status nl_simplify_solver(nl_job *job, const nl_simplify_request *request);
static const nl_task nl_simplify_task = {.key = "simplify",
                                         .name = "simplify",
                                         .needs = NL_BIT(NL_TURN) | NL_BIT(NL_IN_RADIUS) |
                                                  NL_BIT(NL_NEAR_LINE),
                                         .adds_points = true};

#endif
