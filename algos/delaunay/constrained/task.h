/* The constrained Delaunay triangulation of an outline, less its holes and what is outside it. */
#ifndef ALGOS_DELAUNAY_CONSTRAINED_TASK_H
#define ALGOS_DELAUNAY_CONSTRAINED_TASK_H

#include "algos/delaunay/task.h"

typedef struct nl_constrained_request {
    const nl_point *points;
    nl_index count;
    const nearlab_outline *outline;
    nl_triangulation *result; /* the faces that are left out are out of use */
} nl_constrained_request;

typedef nearlab_status nl_constrained_solver(nl_job *job, const nl_constrained_request *request);
static const nl_task nl_constrained_task = {
    .key = "constrained", .name = "constrained", .adds_points = true};

#endif
