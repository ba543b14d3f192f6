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
    return nl_job_run(&job, NL_TASK_ANN, points, count, options,
                      nl_unless_given(nearest || count == 0), distances ? measure_distances : NULL);
}

nearlab_status nearlab_delaunay(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_triangle *triangles,
                                size_t *triangle_count) {
    nl_job job;
    job.delaunay.triangles = triangles;
    job.delaunay.count = triangle_count;
    return nl_job_run(&job, NL_TASK_DELAUNAY, points, count, options,
                      nl_unless_given(triangle_count && (triangles || count == 0)), NULL);
}

static nearlab_status find_pair(nl_task task, const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_pair *pair) {
    nl_job job;
    job.pairs = pair;
    if (pair)
        *pair = (nearlab_pair){NEARLAB_NONE, NEARLAB_NONE};
    return nl_job_run(&job, task, points, count, options, nl_unless_given(pair), NULL);
}

nearlab_status nearlab_closest(const nearlab_point *points, size_t count,
                               const nearlab_options *options, nearlab_pair *pair) {
    return find_pair(NL_TASK_CLOSEST, points, count, options, pair);
}

nearlab_status nearlab_diameter(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_pair *pair) {
    return find_pair(NL_TASK_DIAMETER, points, count, options, pair);
}

nearlab_status nearlab_hull(const nearlab_point *points, size_t count,
                            const nearlab_options *options, nearlab_index *corners,
                            size_t *corner_count) {
    nl_job job;
    job.hull.corners = corners;
    job.hull.count = corner_count;
    return nl_job_run(&job, NL_TASK_HULL, points, count, options,
                      nl_unless_given(corner_count && (corners || count == 0)), NULL);
}

nearlab_status nearlab_mst(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_pair *edges) {
    nl_job job;
    job.pairs = edges;
    return nl_job_run(&job, NL_TASK_MST, points, count, options,
                      nl_unless_given(edges || count < 2), NULL);
}

static bool is_finite_range(double low, double high) {
    return isfinite(low) && isfinite(high) && !nl_is_at_most(high, low);
}

nearlab_status nearlab_voronoi(const nearlab_point *points, size_t count, nearlab_box box,
                               const nearlab_options *options, uint32_t *starts,
                               nearlab_point *corners) {
    nl_job job;
    job.voronoi.box = box;
    job.voronoi.starts = starts;
    job.voronoi.corners = corners;
    const char *flaw =
        is_finite_range(box.low.x, box.high.x) && is_finite_range(box.low.y, box.high.y)
            ? nl_unless_given(starts && (corners || count == 0))
            : "the box must be finite, with its low sides below its high ones";
    return nl_job_run(&job, NL_TASK_VORONOI, points, count, options, flaw, NULL);
}

nearlab_status nearlab_empty_circle(const nearlab_point *points, size_t count,
                                    const nearlab_options *options, nearlab_circle *circle) {
    nl_job job;
    job.circle = circle;
    return nl_job_run(&job, NL_TASK_EMPTY_CIRCLE, points, count, options, nl_unless_given(circle),
                      NULL);
}

double nearlab_distance(nearlab_point a, nearlab_point b) {
    if (NL_LIKELY(nl_floating_is_default()))
        return nl_distance(a, b);
    fenv_t callers;
    nl_floating_enter(&callers);
    const double distance = nl_distance(a, b);
    nl_floating_leave(&callers);
    return distance;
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
    case NEARLAB_STOPPED:
        return "stopped by the receiver";
    }
    return "unknown status";
}
