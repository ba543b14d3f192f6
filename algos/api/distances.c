/* nearlab_distances. */
#include "algos/api/call.h"
#include "algos/neighbours/task.h"
#include "predicates/constructions/metric_distance.h"

typedef struct measuring {
    const nl_metric *metric;
    const nl_point *from, *to;
    size_t from_count, to_count, pair_count;
    const nearlab_pair *pairs;
    double *distances;
} measuring;

static bool has_place(const nl_metric *metric, const nl_point *points, size_t count, nl_index i) {
    return i < count && isfinite(points[i].x) && isfinite(points[i].y) &&
           nl_metric_takes(metric, points[i]);
}

static void measure_batch(void *context, const nl_worker *worker, size_t item) {
    enum { LOOK_AHEAD = 16 };
    const measuring m = *(const measuring *)context;
    const nl_range batch = nl_batch(m.pair_count, item);
    for (size_t i = batch.first; i < batch.end; i++) {
        const nearlab_pair pair = m.pairs[i];
        if (i + LOOK_AHEAD < batch.end && m.pairs[i + LOOK_AHEAD].b < m.to_count)
            __builtin_prefetch(&m.to[m.pairs[i + LOOK_AHEAD].b]);
        m.distances[i] = has_place(m.metric, m.from, m.from_count, pair.a) &&
                                 has_place(m.metric, m.to, m.to_count, pair.b)
                             ? nl_metric_distance(m.metric, m.from[pair.a], m.to[pair.b])
                             : (double)NAN;
    }
}

/* No algorithm runs, so the options' algorithm and arithmetic do not matter. */
nearlab_status nearlab_distances(const nearlab_point *from, size_t from_count,
                                 const nearlab_point *to, size_t to_count,
                                 const nearlab_pair *pairs, size_t pair_count,
                                 const nearlab_options *given, double *distances) {
    const nearlab_options options = nl_with_defaults_of_method(given);
    const bool all_given =
        (from || !from_count) && (to || !to_count) && ((pairs && distances) || !pair_count);
    nl_call call;
    if (nl_call_begin(&call, &nl_ann_task, NULL, 0, &options, nl_unless_given(all_given))) {
        nl_call_expect(&call, pair_count);
        nl_parallel_for(&call.job.team, nl_batch_count(pair_count), measure_batch,
                        &(measuring){&call.choice.metric, from, to, from_count, to_count,
                                     pair_count, pairs, distances});
    }
    return nl_call_end(&call);
}
