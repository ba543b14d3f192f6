/* The closest pair, the lowest (a, b) among equals. */
#ifndef ALGOS_NEIGHBOURS_CLOSEST_TASK_H
#define ALGOS_NEIGHBOURS_CLOSEST_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_closest_request {
    const nl_point *points;
    nl_index count;
    nearlab_pair *pair; /* starts as NEARLAB_NONE twice */
} nl_closest_request;

typedef nearlab_status nl_closest_solver(nl_job *job, const nl_closest_request *request);
static const nl_task nl_closest_task = {
    .key = "closest", .name = "closest", .needs = NL_BIT(NL_SHORTER), .takes_metrics = true};

#endif
