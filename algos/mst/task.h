/* The minimum spanning tree. */
#ifndef ALGOS_MST_TASK_H
#define ALGOS_MST_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_mst_request {
    const nl_point *points;
    nl_index count;
    nearlab_pair *edges; /* count - 1 of them, in order of (length, a, b) */
} nl_mst_request;

typedef nearlab_status nl_mst_solver(nl_job *job, const nl_mst_request *request);
static const nl_task nl_mst_task = {
    .key = "mst", .name = "mst", .needs = NL_BIT(NL_SHORTER), .takes_metrics = true};

#endif
