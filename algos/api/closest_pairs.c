/* nearlab_closest_pairs: one closest pair, and then a search a little beyond its distance. No two
 * places are nearer than that, so each has only a few others in reach. */
#include "algos/api/call.h"
#include "predicates/constructions/metric_distance.h"
#include "predicates/metrics/stages.h"

typedef struct sieve {
    nl_metric metric;
    const nl_point *points;
    nearlab_pair closest;
    nearlab_pair_receiver *receive;
    void *context;
} sieve;

static bool is_as_close(const sieve *s, nearlab_pair pair) {
    const nl_point *at = s->points;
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
__attribute__((noinline)) static double radius_beyond(const sieve *s) {
    return nl_surely_above(
        nl_metric_distance(&s->metric, s->points[s->closest.a], s->points[s->closest.b]));
}

nearlab_status nearlab_closest_pairs(const nearlab_point *points, size_t count,
                                     const nearlab_options *given, nearlab_pair_receiver *receive,
                                     void *context) {
    sieve s = {.points = points, .receive = receive, .context = context};
    nearlab_status status = nearlab_closest(points, count, given, receive ? &s.closest : NULL);
    if (status != NEARLAB_OK || count < 2)
        return status;
    nearlab_options options = nl_with_defaults_of_method(given);
    nearlab_cost building = {0}, asking = {0};
    nl_environment host;
    nl_environment_enter(&host);
    nl_choose_metric(&options, &s.metric, &(nearlab_error){0});
    const double radius = radius_beyond(&s);
    nl_environment_leave(&host);
    nearlab_cost *total = options.cost;
    nearlab_search *search;
    options.cost = &building;
    status = nearlab_search_build(points, count, &options, &search);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status =
            nearlab_within(search, NULL, NEARLAB_EACH_POINT, radius, &options, pass_ties_on, &s);
    nearlab_search_free(search);
    if (status == NEARLAB_OK && total)
        nl_add_search_cost(total, building, asking);
    return status;
}
