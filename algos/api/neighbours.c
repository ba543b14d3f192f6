/* nearlab_ann and nearlab_closest. */
#include "algos/api/call.h"
#include "algos/neighbours/closest/task.h"
#include "algos/neighbours/task.h"
#include "predicates/constructions/metric_distance.h"

typedef struct measuring {
    const nl_metric *metric;
    const nl_point *points;
    size_t count;
    const nl_index *nearest;
    double *distances;
} measuring;

static void measure_batch(void *context, const nl_worker *worker, size_t item) {
    enum { LOOK_AHEAD = 16 };
    const measuring m = *(const measuring *)context;
    const nl_range batch = nl_batch(m.count, item);
    for (size_t i = batch.first; i < batch.end; i++) {
        if (i + LOOK_AHEAD < batch.end)
            __builtin_prefetch(&m.points[m.nearest[i + LOOK_AHEAD]]);
        m.distances[i] = m.nearest[i] == NEARLAB_NONE
                             ? (double)NAN
                             : nl_metric_distance(m.metric, m.points[i], m.points[m.nearest[i]]);
    }
}

nearlab_status nearlab_ann(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_index *nearest,
                           double *distances) {
    nl_call call;
    if (nl_call_begin(&call, &nl_ann_task, points, count, options,
                      nl_unless_given(nearest || count == 0)))
        call.status = ((nl_ann_solver *)call.solver)(
            &call.job, &(nl_ann_request){call.points, (nl_index)count, nearest});
    if (call.status == NEARLAB_OK && distances)
        nl_parallel_for(&call.job.team, nl_batch_count(count), measure_batch,
                        &(measuring){&call.choice.metric, points, count, nearest, distances});
    return nl_call_end(&call);
}

nearlab_status nearlab_closest(const nearlab_point *points, size_t count,
                               const nearlab_options *options, nearlab_pair *pair) {
    if (pair)
        *pair = (nearlab_pair){NEARLAB_NONE, NEARLAB_NONE};
    nl_call call;
    if (nl_call_begin(&call, &nl_closest_task, points, count, options, nl_unless_given(pair)))
        call.status = ((nl_closest_solver *)call.solver)(
            &call.job, &(nl_closest_request){call.points, (nl_index)count, pair});
    return nl_call_end(&call);
}
