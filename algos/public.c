/* The tasks of nearlab.h. */

#include "algos/support/distance.h"
#include "algos/support/team.h"

#include <math.h>

static void measure_batch(void *context, const nl_worker *worker, size_t item) {
    enum { LOOK_AHEAD = 16 };
    const nl_job *job = context;
    const nl_stretch batch = nl_batch(job->count, item);
    const nl_index *nearest = job->ann.nearest;
    for (size_t i = batch.first; i < batch.end; i++) {
        if (i + LOOK_AHEAD < batch.end)
            __builtin_prefetch(&job->points[nearest[i + LOOK_AHEAD]]);
        job->ann.distances[i] = nearest[i] == NEARLAB_NONE
                                    ? (double)NAN
                                    : nl_distance(job->points[i], job->points[nearest[i]]);
    }
}

static nearlab_status measure_distances(nl_job *job) {
    nl_share_out(job, nl_batch_count(job->count), measure_batch, job);
    return NEARLAB_OK;
}

nearlab_status nearlab_ann(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_index *nearest,
                           double *distances) {
    nl_job job;
    job.ann.nearest = nearest;
    job.ann.distances = distances;
    return nl_job_run(&job, NL_TASK_ANN, points, count, options, nearest || count == 0,
                      distances ? measure_distances : NULL);
}

nearlab_status nearlab_delaunay(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_triangle *triangles,
                                size_t *triangle_count) {
    nl_job job;
    job.delaunay.triangles = triangles;
    job.delaunay.count = triangle_count;
    return nl_job_run(&job, NL_TASK_DELAUNAY, points, count, options,
                      triangle_count && (triangles || count == 0), NULL);
}

const char *nearlab_status_text(nearlab_status status) {
    switch (status) {
    case NEARLAB_OK:
        return "done";
    case NEARLAB_BAD_ARGUMENT:
        return "bad argument";
    case NEARLAB_BAD_POINT:
        return "bad point";
    case NEARLAB_NO_MEMORY:
        return "out of memory";
    case NEARLAB_INCONSISTENT:
        return "inconsistent: the inexact arithmetic contradicted itself";
    }
    return "unknown status";
}
