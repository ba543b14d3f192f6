/* The searches of nearlab.h. */
#include "algos/api/search.h"

#include "algos/neighbours/dynamic/binary_structure.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool copy_name(char copy[NL_NAME_ROOM], const char *given, const char *usual) {
    return snprintf(copy, NL_NAME_ROOM, "%s", given ? given : usual) < NL_NAME_ROOM;
}

bool nl_draft_search(nearlab_search *draft, const nearlab_options *given) {
    const nearlab_options options = nl_complete_options(given);
    nl_memory_init(draft->memory, options.allocator);
    draft->predicates = options.predicates;
    return copy_name(draft->algorithm, options.algorithm, nl_default_algorithm(&nl_search_task)) &&
           copy_name(draft->arithmetic, options.arithmetic, "");
}

nearlab_options nl_options_of_search(const nearlab_search *search, const nearlab_options *given) {
    nearlab_options options = nl_complete_options(given);
    if (!search)
        return options;
    options.algorithm = search->algorithm;
    options.arithmetic = search->arithmetic[0] ? search->arithmetic : NULL;
    options.predicates = search->predicates;
    options.metric = nl_metric_name(search->metric.kind);
    options.periodic =
        search->metric.wraps && search->metric.kind != NL_SPHERE ? &search->metric.period : NULL;
    options.allocator = &search->memory->allocator;
    return options;
}

bool nl_keep_draft(const nearlab_search *draft, nearlab_search *kept) {
    nl_memory *memory = nl_allocate(draft->memory, 1, sizeof *memory);
    if (!memory)
        return false;
    *kept = *draft;
    nl_memory_init(kept->memory = memory, &draft->memory->allocator);
    nl_memory_move_all(draft->memory, memory);
    return true;
}

nearlab_status nl_finish_search(nl_job *job, const nearlab_search *draft, nearlab_search **result) {
    nearlab_search *kept = nl_allocate(draft->memory, 1, sizeof *kept);
    if (!kept || !nl_keep_draft(draft, kept))
        return NEARLAB_NO_MEMORY;
    *result = kept;
    job->kernel.tallies[NL_INDEX_BYTES] = kept->memory->bytes;
    nl_job_built(job);
    return NEARLAB_OK;
}

nearlab_status nearlab_search_build(const nearlab_point *points, size_t count,
                                    const nearlab_options *given, nearlab_search **search) {
    nl_memory memory;
    nearlab_search draft = {.memory = &memory, .count = (nl_index)count};
    const bool fits = nl_draft_search(&draft, given);
    nearlab_search *result = NULL;
    nl_call call;
    if (nl_call_begin(&call, &nl_search_task, points, count, given,
                      fits ? nl_unless_given(search) : "a name is too long")) {
        draft.metric = call.choice.metric;
        call.status = ((nl_search_solver *)call.solver)(
            &call.job, &(nl_search_request){call.points, (nl_index)count, &draft});
    }
    /* The search has taken over the job's memory, and made a copy of its own. */
    if (call.status == NEARLAB_OK && call.copy)
        nl_free(&memory, call.copy);
    if (call.has_extent) {
        draft.extent[draft.extent_corners++] = call.extent.low;
        draft.extent[draft.extent_corners++] = call.extent.high;
    }
    if (call.status == NEARLAB_OK)
        call.status = nl_finish_search(&call.job, &draft, &result);
    nl_call_end(&call);
    nl_memory_release(&memory);
    if (search)
        *search = result;
    return call.status;
}

void nearlab_search_free(nearlab_search *search) {
    if (search)
        nl_memory_release(search->memory);
}

static const char *check_request(const nl_query_request *q) {
    if (!q->search || (!q->receive && !q->counts))
        return nl_unless_given(false);
    if (q->kind == NL_NEAREST && q->k < 1)
        return "k must be at least 1";
    if (!nl_is_at_most(0, q->radius))
        return "the radius must not be negative or NaN";
    if (!nl_is_at_most(q->box.low.x, q->box.high.x) || !nl_is_at_most(q->box.low.y, q->box.high.y))
        return "the box must not have a low side above its high one, or NaN";
    if (q->search->is_dynamic)
        return q->each_point ? "a dynamic index answers only queries that are given"
               : q->kind == NL_IN_BOX && !nl_is_plane(&q->search->metric)
                   ? "box cannot take a metric"
                   : NULL;
    return q->search->points || (q->k == 1 && !q->each_point && !q->all_ties && isinf(q->radius))
               ? NULL
               : "this algorithm finds only the one nearest point, of queries that are given";
}

static nearlab_status ask(nl_query_request request, const nearlab_point *queries, size_t count,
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
    request.k = request.k < NEARLAB_MAX_POINTS ? request.k : NEARLAB_MAX_POINTS;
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
    return nl_call_end(&call);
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
    return ask((nl_query_request){.kind = NL_NEAREST,
                                  .search = search,
                                  .k = k,
                                  .radius = radius,
                                  .all_ties = rules & NEARLAB_ALL_TIES,
                                  .is_open = rules & NEARLAB_OPEN_DISC,
                                  .receive = receive,
                                  .context = context},
               queries, query_count, options);
}

nearlab_status nearlab_within(const nearlab_search *search, const nearlab_point *queries,
                              size_t query_count, double radius, const nearlab_options *options,
                              nearlab_pair_receiver *receive, void *context) {
    return ask((nl_query_request){.kind = NL_WITHIN,
                                  .search = search,
                                  .radius = radius,
                                  .receive = receive,
                                  .context = context},
               queries, query_count, options);
}

nearlab_status nearlab_within_count(const nearlab_search *search, const nearlab_point *queries,
                                    size_t query_count, double radius,
                                    const nearlab_options *options, uint32_t *counts) {
    uint32_t unused;
    return ask((nl_query_request){.kind = NL_WITHIN,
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
    const nearlab_status status = ask((nl_query_request){.kind = NL_IN_BOX,
                                                         .search = search,
                                                         .box = box,
                                                         .receive = all_given ? list_inside : NULL,
                                                         .context = &end},
                                      &(nl_point){0, 0}, 1, options);
    if (all_given)
        *inside_count = (size_t)(end - inside);
    return status;
}
