/* What the functions on clouds do around their solvers, and how they hand a planar cloud on. */
#ifndef ALGOS_API_CLOUD_CALL_H
#define ALGOS_API_CLOUD_CALL_H

#include "algos/api/call.h"
#include "algos/space/task.h"

typedef struct nl_cloud_call {
    nl_call call;
    nl_cloud cloud;
    nl_space space;
} nl_cloud_call;

/* As nl_call_begin. It is ended by nl_call_end of its `call`. */
bool nl_cloud_call_begin(nl_cloud_call *own, const nl_task *task, const nearlab_cloud *cloud,
                         const nearlab_options *options, const char *argument_error);

/* Whether the point is finite, and within the periods. */
bool nl_space_takes(const nl_space *space, const double *coordinates);

/* Null if it is well formed. */
const char *nl_check_cloud(const nearlab_cloud *cloud);

static inline nl_cloud nl_with_stride(const nearlab_cloud *cloud) {
    nl_cloud complete = *cloud;
    complete.stride = cloud->stride ? cloud->stride : cloud->dimension;
    return complete;
}

/* A cloud and its options, as the planar functions take them. */
typedef struct nl_planar {
    nearlab_options options;
    nearlab_box period;
    const nl_point *points;
    size_t count;
    void *copy; /* of the points, unless they stand side by side */
} nl_planar;

/* Whether it is well formed, and goes to the planar functions under those options. */
bool nl_is_planar(const nearlab_cloud *cloud, const nearlab_options *given);
/* False without memory. */
bool nl_planar_begin(nl_planar *planar, const nearlab_cloud *cloud, const nearlab_options *given);
/* Returns the status. */
nearlab_status nl_planar_end(const nl_planar *planar, nearlab_status status);

/* Runs the call, which may use the members of `planar`, and gives its status. */
#define NL_IN_PLANE(planar, cloud, given, call)                                                    \
    (nl_planar_begin(&(planar), cloud, given) ? nl_planar_end(&(planar), call) : NEARLAB_NO_MEMORY)

#endif
