/* The functions of nearlab.h on a whole cloud. */
#include "algos/api/cloud_call.h"
#include "algos/space/delaunay/tetrahedra.h"
#include "predicates/constructions/metric_distance.h"

/* Without pairs, each point of `from` goes to its nearest. */
typedef struct measuring {
    const nl_space *space;
    nl_cloud from, to;
    const nearlab_pair *pairs;
    const nl_index *nearest;
    size_t count;
    double *distances;
} measuring;

static bool has_place(const nl_space *space, const nl_cloud *cloud, nl_index i) {
    return i < cloud->count && nl_space_takes(space, nl_row(cloud, i));
}

static nearlab_pair pair_at(const measuring *m, size_t i) {
    return m->pairs ? m->pairs[i] : (nearlab_pair){(nl_index)i, m->nearest[i]};
}

static void measure_batch(void *context, const nl_worker *worker, size_t item) {
    enum { LOOK_AHEAD = 16 };
    const measuring *m = context;
    const nl_range batch = nl_batch(m->count, item);
    for (size_t i = batch.first; i < batch.end; i++) {
        const nearlab_pair pair = pair_at(m, i);
        if (i + LOOK_AHEAD < batch.end && pair_at(m, i + LOOK_AHEAD).b < m->to.count)
            __builtin_prefetch(nl_row(&m->to, pair_at(m, i + LOOK_AHEAD).b));
        m->distances[i] =
            has_place(m->space, &m->from, pair.a) && has_place(m->space, &m->to, pair.b)
                ? nl_space_distance(m->space, nl_cloud_point(&m->from, pair.a),
                                    nl_cloud_point(&m->to, pair.b))
                : (double)NAN;
    }
}

static void measure(nl_job *job, measuring m) {
    nl_parallel_for(&job->team, nl_batch_count(m.count), measure_batch, &m);
}

nearlab_status nearlab_cloud_distances(const nearlab_cloud *from, const nearlab_cloud *to,
                                       const nearlab_pair *pairs, size_t pair_count,
                                       const nearlab_options *given, double *distances) {
    nl_planar first, second;
    if (nl_is_planar(from, given) && nl_is_planar(to, given))
        return NL_IN_PLANE(
            first, from, given,
            NL_IN_PLANE(second, to, given,
                        nearlab_distances(first.points, first.count, second.points, second.count,
                                          pairs, pair_count, &first.options, distances)));
    const nearlab_options options = nl_with_defaults_of_method(given);
    const char *cause = nl_check_cloud(from) ? nl_check_cloud(from) : nl_check_cloud(to);
    if (!cause)
        cause = from->dimension != to->dimension
                    ? "the two clouds differ in their dimensions"
                    : nl_unless_given((pairs && distances) || !pair_count);
    nl_cloud_call own;
    if (nl_cloud_call_begin(&own, &nl_cloud_ann_task,
                            &(nearlab_cloud){.dimension = cause ? 0 : to->dimension}, &options,
                            cause)) {
        nl_call_expect(&own.call, pair_count);
        measure(&own.call.job, (measuring){.space = &own.space,
                                           .from = nl_with_stride(from),
                                           .to = nl_with_stride(to),
                                           .pairs = pairs,
                                           .count = pair_count,
                                           .distances = distances});
    }
    return nl_call_end(&own.call);
}

nearlab_status nearlab_cloud_ann(const nearlab_cloud *points, const nearlab_options *options,
                                 nearlab_index *nearest, double *distances) {
    nl_planar planar;
    if (nl_is_planar(points, options))
        return NL_IN_PLANE(
            planar, points, options,
            nearlab_ann(planar.points, planar.count, &planar.options, nearest, distances));
    nl_cloud_call own;
    nl_call *call = &own.call;
    if (!nl_cloud_call_begin(&own, &nl_cloud_ann_task, points, options,
                             nl_unless_given(points && (nearest || points->count == 0))))
        return nl_call_end(call);
    call->status = ((nl_cloud_ann_solver *)call->solver)(&call->job, &own.cloud, nearest);
    if (call->status == NEARLAB_OK && distances)
        measure(&call->job, (measuring){.space = &own.space,
                                        .from = own.cloud,
                                        .to = own.cloud,
                                        .nearest = nearest,
                                        .count = own.cloud.count,
                                        .distances = distances});
    return nl_call_end(call);
}

/* Not inlined, so that its frame and that of the planar function do not add up. */
__attribute__((noinline)) static nearlab_status find_pairs(const nl_task *task,
                                                           const nearlab_cloud *points,
                                                           const nearlab_options *options,
                                                           bool all_given, nearlab_pair *pairs) {
    nl_cloud_call own;
    if (nl_cloud_call_begin(&own, task, points, options, nl_unless_given(all_given)) &&
        points->count > 1)
        own.call.status =
            ((nl_cloud_mst_solver *)own.call.solver)(&own.call.job, &own.cloud, pairs);
    return nl_call_end(&own.call);
}

nearlab_status nearlab_cloud_closest(const nearlab_cloud *points, const nearlab_options *options,
                                     nearlab_pair *pair) {
    nl_planar planar;
    if (pair)
        *pair = (nearlab_pair){NEARLAB_NONE, NEARLAB_NONE};
    return nl_is_planar(points, options)
               ? NL_IN_PLANE(planar, points, options,
                             nearlab_closest(planar.points, planar.count, &planar.options, pair))
               : find_pairs(&nl_cloud_closest_task, points, options, pair, pair);
}

nearlab_status nearlab_cloud_mst(const nearlab_cloud *points, const nearlab_options *options,
                                 nearlab_pair *edges) {
    nl_planar planar;
    return nl_is_planar(points, options)
               ? NL_IN_PLANE(planar, points, options,
                             nearlab_mst(planar.points, planar.count, &planar.options, edges))
               : find_pairs(&nl_cloud_mst_task, points, options,
                            points && (edges || points->count < 2), edges);
}

static const char *unless_in_space(const nearlab_cloud *points, bool all_given) {
    return points && points->dimension != 3 ? "the points must have three dimensions"
                                            : nl_unless_given(all_given);
}

nearlab_status nearlab_cloud_hull(const nearlab_cloud *points, const nearlab_options *options,
                                  nearlab_triangle *faces, size_t *face_count) {
    nl_cloud_call own;
    if (nl_cloud_call_begin(
            &own, &nl_cloud_hull_task, points, options,
            unless_in_space(points, points && face_count && (faces || points->count == 0))))
        own.call.status =
            ((nl_cloud_hull_solver *)own.call.solver)(&own.call.job, &own.cloud, faces, face_count);
    return nl_call_end(&own.call);
}

static nearlab_status hand_over(nl_job *job, nl_tetrahedra *mesh,
                                nearlab_tetrahedron_receiver *receive, void *context) {
    enum { PER_CALL = 1 << 16 };
    size_t count;
    const nearlab_tetrahedron *all = nl_list_tetrahedra(mesh, &count);
    nearlab_status status = all ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    for (size_t first = 0; status == NEARLAB_OK && first < count; first += PER_CALL)
        status = NL_HAND_OVER(job, receive(context, all + first,
                                           count - first < PER_CALL ? count - first : PER_CALL));
    return status;
}

nearlab_status nearlab_cloud_delaunay(const nearlab_cloud *points, const nearlab_options *options,
                                      nearlab_tetrahedron_receiver *receive, void *context) {
    nl_cloud_call own;
    nl_call *call = &own.call;
    if (!nl_cloud_call_begin(&own, &nl_cloud_delaunay_task, points, options,
                             unless_in_space(points, receive)))
        return nl_call_end(call);
    nl_tetrahedra mesh;
    call->status = ((nl_cloud_delaunay_solver *)call->solver)(&call->job, &own.cloud, &mesh);
    nl_job_built(&call->job);
    if (call->status == NEARLAB_OK)
        call->status = hand_over(&call->job, &mesh, receive, context);
    return nl_call_end(call);
}
