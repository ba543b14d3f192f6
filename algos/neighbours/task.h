/* All nearest neighbours: each point's nearest other point, the lowest index among equals. */
#ifndef ALGOS_NEIGHBOURS_TASK_H
#define ALGOS_NEIGHBOURS_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_ann_request {
    const nl_point *points;
    nl_index count;
    nl_index *nearest; /* by point; NEARLAB_NONE for a lone one */
    bool only_closest; /* a point that is in no closest pair may get any other, or none */
} nl_ann_request;

typedef nearlab_status nl_ann_solver(nl_job *job, const nl_ann_request *request);
static const nl_task nl_ann_task = {.key = "ann", .name = "ann", .takes_metrics = true};

#endif
