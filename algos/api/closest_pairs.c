/* nearlab_closest_pairs: one closest pair, and then a search a little beyond its distance. No two
 * places are nearer than that, so each has only a few others in reach. */
#include "algos/api/cloud_call.h"
#include "predicates/constructions/metric_distance.h"
#include "predicates/metrics/stages.h"

typedef struct sieve {
    nl_metric metric;
    nl_space space; /* its dimension is 0 for the planar code */
    nl_cloud points;
    nearlab_pair closest;
    nearlab_pair_receiver *receive;
    void *context;
} sieve;

static bool is_as_close(const sieve *s, nearlab_pair pair) {
    const nl_cloud *points = &s->points;
    if (s->space.dimension)
        return nl_exact_space_sign(s->space,
                                   &(nl_comparison){{{nl_cloud_point(points, s->closest.a),
                                                      nl_cloud_point(points, s->closest.b)},
                                                     {nl_cloud_point(points, pair.a),
                                                      nl_cloud_point(points, pair.b)}}}) == 0;
    const nl_point *at = (const nl_point *)points->coordinates;
    return nl_metric_sign(
               &s->metric, NL_SHORTER,
               (const nl_point[]){at[s->closest.a], at[s->closest.b], at[pair.a], at[pair.b]}) == 0;
}

static int pass_ties_on(void *context, const nearlab_pair *pairs, size_t count) {
    enum { ROOM = 256 };
    const sieve *s = context;
    for (size_t next = 0; next < count;) {
        nearlab_pair ties[ROOM];
        size_t kept = 0;
        nl_environment host;
        nl_environment_enter(&host);
        for (; next < count && kept < ROOM; next++)
            if (pairs[next].a < pairs[next].b && is_as_close(s, pairs[next]))
                ties[kept++] = pairs[next];
        nl_environment_leave(&host);
        if (kept > 0 && s->receive(s->context, ties, kept) != 0)
            return 1;
    }
    return 0;
}

/* Not inlined, so that no arithmetic moves across the change of the floating-point modes. */
__attribute__((noinline)) static double radius_beyond(const double *distance) {
    return nl_surely_above(*distance);
}

/* A planar cloud has its points side by side, and its period in `periodic`. */
static nearlab_status find_all(const nearlab_cloud *points, const nearlab_options *given,
                               nearlab_pair_receiver *receive, void *context) {
    sieve s = {.receive = receive, .context = context};
    nearlab_status status = nearlab_cloud_closest(points, given, receive ? &s.closest : NULL);
    if (status != NEARLAB_OK || points->count < 2)
        return status;
    nearlab_options options = nl_with_defaults_of_method(given);
    nearlab_cost building = {0}, asking = {0}, *total = options.cost;
    options.cost = &building;
    double distance;
    nearlab_cloud_distances(points, points, &s.closest, 1, &options, &distance);
    nl_environment host;
    nl_environment_enter(&host);
    nl_choose_metric(&options, &s.metric, &(nearlab_error){0});
    const double radius = radius_beyond(&distance);
    nl_environment_leave(&host);
    s.points = nl_with_stride(points);
    if (!nl_is_planar(points, given))
        s.space = (nl_space){points->dimension, s.metric.kind, options.periods};
    nearlab_search *search;
    status = nearlab_cloud_search_build(points, &options, &search);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = nearlab_cloud_within(search, NULL, radius, 0, &options, pass_ties_on, &s);
    nearlab_search_free(search);
    if (status == NEARLAB_OK && total)
        nl_add_search_cost(total, building, asking);
    return status;
}

nearlab_status nearlab_cloud_closest_pairs(const nearlab_cloud *points,
                                           const nearlab_options *given,
                                           nearlab_pair_receiver *receive, void *context) {
    nl_planar planar;
    return nl_is_planar(points, given)
               ? NL_IN_PLANE(
                     planar, points, given,
                     find_all(&(nearlab_cloud){(const double *)planar.points, planar.count, 2},
                              &planar.options, receive, context))
               : find_all(points, given, receive, context);
}

nearlab_status nearlab_closest_pairs(const nearlab_point *points, size_t count,
                                     const nearlab_options *given, nearlab_pair_receiver *receive,
                                     void *context) {
    return nearlab_cloud_closest_pairs(&(nearlab_cloud){(const double *)points, count, 2}, given,
                                       receive, context);
}
