/* The searches of nearlab.h. */
#include "algos/query/search.h"

#include "algos/registry.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

nearlab_status nl_keep_search(nl_job *job, void *structure) {
    nearlab_search *search = job->search;
    search->points = nl_allocate(&job->heap, job->count, sizeof *search->points);
    if (!search->points)
        return NEARLAB_NO_MEMORY;
    if (job->count > 0)
        memcpy(search->points, job->points, job->count * sizeof *search->points);
    search->structure = structure;
    nl_heap_move_all(&job->heap, search->heap);
    return NEARLAB_OK;
}

/* The index and its heap move from the builder's stack into that heap. */
static nearlab_status finish_search(nl_job *job) {
    const nearlab_search *draft = job->search;
    nearlab_search *kept = nl_allocate(draft->heap, 1, sizeof *kept);
    nl_heap *heap = nl_allocate(draft->heap, 1, sizeof *heap);
    if (!kept || !heap)
        return NEARLAB_NO_MEMORY;
    *kept = *draft;
    nl_heap_init(kept->heap = heap, &draft->heap->allocator);
    nl_heap_move_all(draft->heap, heap);
    job->search = kept;
    job->kernel.tallies[NL_INDEX_BYTES] = heap->bytes;
    nl_job_built(job);
    return NEARLAB_OK;
}

static bool copy_name(char copy[NL_NAME_ROOM], const char *given, const char *usual) {
    return snprintf(copy, NL_NAME_ROOM, "%s", given ? given : usual) < NL_NAME_ROOM;
}

nearlab_status nearlab_search_build(const nearlab_point *points, size_t count,
                                    const nearlab_options *given, nearlab_search **search) {
    const nearlab_options options = nl_complete_options(given);
    nl_heap heap;
    nearlab_search draft = {.heap = &heap, .count = (nl_index)count};
    nl_heap_init(&heap, options.allocator);
    const bool fits =
        copy_name(draft.algorithm, options.algorithm, nl_default_algorithm(NL_TASK_SEARCH)) &&
        copy_name(draft.arithmetic, options.arithmetic, NL_DEFAULT_ARITHMETIC);
    nl_job job;
    job.search = &draft;
    const nearlab_status status =
        nl_job_run(&job, NL_TASK_SEARCH, points, count, given,
                   fits ? nl_unless_given(search) : "a name is too long", finish_search);
    nl_heap_release(&heap);
    if (search)
        *search = status == NEARLAB_OK ? job.search : NULL;
    return status;
}

void nearlab_search_free(nearlab_search *search) {
    if (!search)
        return;
    nl_heap heap;
    nl_heap_init(&heap, &search->heap->allocator);
    nl_heap_move_all(search->heap, &heap);
    nl_heap_release(&heap);
}

static const char *flaw_of(const nl_question *q) {
    if (!q->search || (!q->receive && !q->counts))
        return nl_unless_given(false);
    if (q->task == NL_TASK_KNN && q->k < 1)
        return "k must be at least 1";
    if (!nl_is_at_most(0, q->radius))
        return "the radius must not be negative or NaN";
    if (!nl_is_at_most(q->box.low.x, q->box.high.x) || !nl_is_at_most(q->box.low.y, q->box.high.y))
        return "the box must not have a low side above its high one, or NaN";
    return q->search->points || (q->k == 1 && !q->each_point)
               ? NULL
               : "this algorithm finds only the one nearest point, of queries that are given";
}

static nearlab_status ask(nl_question question, const nearlab_point *queries, size_t count,
                          const nearlab_options *given) {
    const nearlab_search *search = question.search;
    nearlab_options options = nl_complete_options(given);
    question.each_point = !queries && count == NEARLAB_EACH_POINT;
    if (search) {
        options.size = options.size < sizeof options.size ? options.size : sizeof options;
        options.algorithm = search->algorithm;
        options.arithmetic = search->arithmetic;
        options.allocator = &search->heap->allocator;
        queries = question.each_point ? search->points : queries;
        count = question.each_point ? search->count : count;
    }
    nl_job job;
    job.question = &question;
    return nl_job_run(&job, question.task, queries, count, &options, flaw_of(&question), NULL);
}

nearlab_status nearlab_knn(const nearlab_search *search, const nearlab_point *queries,
                           size_t query_count, size_t k, const nearlab_options *options,
                           nearlab_pair_receiver *receive, void *context) {
    return ask(
        (nl_question){
            .task = NL_TASK_KNN, .search = search, .k = k, .receive = receive, .context = context},
        queries, query_count, options);
}

nearlab_status nearlab_within(const nearlab_search *search, const nearlab_point *queries,
                              size_t query_count, double radius, const nearlab_options *options,
                              nearlab_pair_receiver *receive, void *context) {
    return ask((nl_question){.task = NL_TASK_WITHIN,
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
    return ask((nl_question){.task = NL_TASK_WITHIN,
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
    const nearlab_status status = ask((nl_question){.task = NL_TASK_BOX,
                                                    .search = search,
                                                    .box = box,
                                                    .receive = all_given ? list_inside : NULL,
                                                    .context = &end},
                                      &(nl_point){0, 0}, 1, options);
    if (all_given)
        *inside_count = (size_t)(end - inside);
    return status;
}
