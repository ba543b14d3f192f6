/* The queries that nearlab.h puts to a search. Setting a call up costs about as much as one query,
 * so a single one goes without where it can. */
#include "algos/api/search.h"
#include "algos/neighbours/dynamic/binary_structure.h"
#include "predicates/constructions/distance.h"
#include "predicates/constructions/metric_distance.h"

static void fill_up_to(nl_knn_table *t, size_t entry) {
    while (t->filled < entry)
        t->indexes[t->filled++] = NEARLAB_NONE;
}

static int fill_table(void *context, const nearlab_pair *pairs, size_t count) {
    nl_knn_table *t = context;
    for (size_t i = 0; i < count; i++) {
        fill_up_to(t, pairs[i].a * t->k);
        t->indexes[t->filled++] = pairs[i].b;
    }
    return 0;
}

static void measure_batch(void *context, const nl_worker *worker, size_t item) {
    enum { LOOK_AHEAD = 16 };
    const nl_query_request *request = context;
    const nearlab_search *search = request->search;
    const nl_knn_table t = *request->table;
    const nl_range batch = nl_batch(t.filled, item);
    for (size_t i = batch.first; i < batch.end; i++) {
        const nl_index index = t.indexes[i];
        if (search->points && i + LOOK_AHEAD < batch.end &&
            t.indexes[i + LOOK_AHEAD] != NEARLAB_NONE)
            __builtin_prefetch(&search->points[t.indexes[i + LOOK_AHEAD]]);
        t.distances[i] =
            index == NEARLAB_NONE
                ? (double)NAN
                : nl_metric_distance(&search->metric, request->queries[i / t.k],
                                     search->points
                                         ? search->points[index]
                                         : nl_dynamic_member(search->structure, index)->at);
    }
}

static void complete_table(nl_job *job, nl_query_request *request) {
    nl_knn_table *t = request->table;
    fill_up_to(t, request->count * t->k);
    if (t->distances)
        nl_parallel_for(&job->team, nl_batch_count(t->filled), measure_batch, request);
}

const char *nl_check_query(const nl_query_request *q) {
    if (!q->search || (!q->receive && !q->counts))
        return nl_unless_given(false);
    if (q->kind == NL_NEAREST && q->k < 1)
        return "k must be at least 1";
    return nl_is_at_most(0, q->radius) ? NULL : "the radius must not be negative or NaN";
}

static const char *check_request(const nl_query_request *q) {
    const char *cause = nl_check_query(q);
    if (cause || q->search->dimension)
        return cause ? cause : "this search is not planar, and takes its queries as a cloud";
    if (!nl_is_at_most(q->box.low.x, q->box.high.x) || !nl_is_at_most(q->box.low.y, q->box.high.y))
        return "the box must not have a low side above its high one, or NaN";
    if (q->search->is_dynamic)
        return q->each_point ? "a dynamic index answers only queries that are given"
               : q->kind == NL_IN_BOX && !nl_is_plane(&q->search->metric)
                   ? "box cannot take a metric"
                   : NULL;
    if (!q->search->points && q->table && q->table->distances)
        return "this algorithm keeps no copy of the points, and so gives no distances";
    return q->search->points || (q->k == 1 && !q->each_point && !q->all_ties && isinf(q->radius))
               ? NULL
               : "this algorithm finds only the one nearest point, of queries that are given";
}

/* Whether the options ask for nothing that only a whole call gives. */
static bool are_plain(const nearlab_options *given, nl_isa *isa) {
    nearlab_error unused;
    unused.message[0] = '\0';
    if (!given)
        return nl_choose_isa(NULL, isa, &unused);
    nearlab_options older;
    const nearlab_options *options = given;
    if (given->size < sizeof older) {
        older = nl_complete_options(given);
        options = &older;
    }
    return options->size >= sizeof options->size && !options->cost && !options->on_count &&
           !options->on_call &&
           !(options->stop && __atomic_load_n(options->stop, __ATOMIC_RELAXED)) &&
           nl_choose_isa(options->isa, isa, &unused);
}

/* Not inlined, so that no arithmetic moves across the change of the floating-point modes. */
__attribute__((noinline)) static size_t find_plainly(const nl_query_request *request, nl_isa isa,
                                                     nl_plain_answer *found) {
    const nl_point p = *request->queries;
    const nearlab_search *search = request->search;
    const size_t count = isfinite(p.x) && isfinite(p.y)
                             ? search->find_plainly(search->structure, request, isa, found)
                             : NL_NOT_PLAIN;
    const nl_knn_table *t = request->table;
    for (size_t i = 0; t && t->distances && count != NL_NOT_PLAIN && i < t->k; i++)
        t->distances[i] = i < count ? nl_distance(p, found->at[i]) : (double)NAN;
    return count;
}

/* False if the request needs a whole call. Not inlined, so that the two frames do not add up. */
__attribute__((noinline)) static bool answer_plainly(const nl_query_request *request,
                                                     const nearlab_options *given,
                                                     nearlab_status *status) {
    nl_isa isa;
    if (check_request(request) || !request->search->find_plainly || !are_plain(given, &isa))
        return false;
    nl_plain_answer found;
    nl_floating_modes host;
    nl_floating_enter(&host);
    const size_t count = find_plainly(request, isa, &found);
    nl_floating_leave(&host);
    if (count == NL_NOT_PLAIN)
        return false;
    *status = NEARLAB_OK;
    if (request->counts) {
        *request->counts = (uint32_t)count;
        return true;
    }
    nearlab_pair pairs[NL_MOST_PLAINLY_FOUND];
    for (size_t i = 0; i < count; i++)
        pairs[i] = (nearlab_pair){0, found.index[i]};
    if (count > 0 && request->receive(request->context, pairs, count) != 0) {
        *status = NEARLAB_STOPPED;
        nl_report_status(given, *status);
    }
    if (request->table)
        fill_up_to(request->table, request->table->k);
    return true;
}

/* Not inlined, so that its frame and that of answer_plainly do not add up. */
__attribute__((noinline)) static nearlab_status ask_in_call(nl_query_request request,
                                                            const nearlab_point *queries,
                                                            size_t count,
                                                            const nearlab_options *given) {
    const nearlab_search *search = request.search;
    const nearlab_options options = nl_options_of_search(search, given);
    request.each_point = !queries && count == NEARLAB_EACH_POINT;
    if (search) {
        queries = request.each_point ? search->points : queries;
        count = request.each_point ? search->count : count;
    }
    request.count = (nl_index)count;
    request.stop = options.stop;
    static const nl_task *const tasks[] = {
        [NL_NEAREST] = &nl_knn_task, [NL_WITHIN] = &nl_within_task, [NL_IN_BOX] = &nl_box_task};
    const unsigned needs =
        (request.k && !isinf(request.radius) ? &nl_within_task : tasks[request.kind])->needs;
    nl_call call;
    if (nl_call_begin_needing(
            &call, search && search->is_dynamic ? &nl_dynamic_query_task : tasks[request.kind],
            needs, queries, count, &options, check_request(&request))) {
        if (search)
            nl_call_widen_extent(&call, search->extent, search->extent_corners);
        request.queries = call.points;
        call.status = ((nl_knn_solver *)call.solver)(&call.job, &request);
    }
    if (call.status == NEARLAB_OK && request.table)
        complete_table(&call.job, &request);
    return nl_call_end(&call);
}

nearlab_status nl_ask(nl_query_request request, const nearlab_point *queries, size_t count,
                      const nearlab_options *given) {
    nearlab_status status;
    request.k = request.k < NEARLAB_MAX_POINTS ? request.k : NEARLAB_MAX_POINTS;
    request.queries = queries;
    return queries && count == 1 && answer_plainly(&request, given, &status)
               ? status
               : ask_in_call(request, queries, count, given);
}

nearlab_status nearlab_knn(const nearlab_search *search, const nearlab_point *queries,
                           size_t query_count, size_t k, const nearlab_options *options,
                           nearlab_pair_receiver *receive, void *context) {
    return nearlab_knn_within(search, queries, query_count, k, HUGE_VAL, 0, options, receive,
                              context);
}

nearlab_status nearlab_knn_within(const nearlab_search *search, const nearlab_point *queries,
                                  size_t query_count, size_t k, double radius, unsigned rules,
                                  const nearlab_options *options, nearlab_pair_receiver *receive,
                                  void *context) {
    return nl_ask(nl_nearest_request(search, k, radius, rules, receive, context), queries,
                  query_count, options);
}

nearlab_status nearlab_knn_arrays(const nearlab_search *search, const nearlab_point *queries,
                                  size_t query_count, size_t k, const nearlab_options *options,
                                  nearlab_index *indexes, double *distances) {
    nl_knn_table table = {.indexes = indexes, .distances = distances, .k = k};
    return nl_ask((nl_query_request){.kind = NL_NEAREST,
                                     .search = search,
                                     .k = k,
                                     .radius = HUGE_VAL,
                                     .receive = indexes || query_count == 0 ? fill_table : NULL,
                                     .context = &table,
                                     .table = &table},
                  queries, query_count, options);
}

nearlab_status nearlab_within(const nearlab_search *search, const nearlab_point *queries,
                              size_t query_count, double radius, const nearlab_options *options,
                              nearlab_pair_receiver *receive, void *context) {
    return nl_ask((nl_query_request){.kind = NL_WITHIN,
                                     .search = search,
                                     .radius = radius,
                                     .receive = receive,
                                     .context = context},
                  queries, query_count, options);
}

nearlab_status nearlab_within_by_index(const nearlab_search *search, const nearlab_point *queries,
                                       size_t query_count, double radius,
                                       const nearlab_options *options,
                                       nearlab_pair_receiver *receive, void *context) {
    return nl_ask((nl_query_request){.kind = NL_WITHIN,
                                     .search = search,
                                     .radius = radius,
                                     .is_by_index = true,
                                     .receive = receive,
                                     .context = context},
                  queries, query_count, options);
}

nearlab_status nearlab_within_count(const nearlab_search *search, const nearlab_point *queries,
                                    size_t query_count, double radius,
                                    const nearlab_options *options, uint32_t *counts) {
    uint32_t unused;
    return nl_ask((nl_query_request){.kind = NL_WITHIN,
                                     .search = search,
                                     .radius = radius,
                                     .counts = query_count ? counts : &unused},
                  queries, query_count, options);
}

static int list_inside(void *context, const nearlab_pair *pairs, size_t count) {
    nl_index **end = context;
    for (size_t i = 0; i < count; i++)
        *(*end)++ = pairs[i].b;
    return 0;
}

/* One query, whose place does not matter. */
nearlab_status nearlab_in_box(const nearlab_search *search, nearlab_box box,
                              const nearlab_options *options, nearlab_index *inside,
                              size_t *inside_count) {
    nl_index *end = inside;
    const bool all_given = inside_count && (inside || (search && search->count == 0));
    const nearlab_status status =
        nl_ask((nl_query_request){.kind = NL_IN_BOX,
                                  .search = search,
                                  .is_by_index = true,
                                  .box = box,
                                  .receive = all_given ? list_inside : NULL,
                                  .context = &end},
               &(nl_point){0, 0}, 1, options);
    if (all_given)
        *inside_count = (size_t)(end - inside);
    return status;
}
