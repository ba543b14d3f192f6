/* The tasks of nearlab.h. */
#include "algos/job.h"
#include "algos/support/distance.h"

#include <math.h>

static nearlab_status measure_distances(nl_job *job) {
    for (nl_index i = 0; i < job->count; i++) {
        const nl_index j = job->ann.nearest[i];
        job->ann.distances[i] =
            j == NEARLAB_NONE ? (double)NAN : nl_distance(job->points[i], job->points[j]);
    }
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
