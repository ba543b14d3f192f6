/* A dynamic index under a seeded mix of work. It starts with the first half of the points. In each
 * round the next point is inserted, a random one is removed, and a query asks for the nearest. Row
 * i holds the answer of round i. */
#include "algos/core/clock.h"
#include "datasets/generators/generator.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/pairs.h"

#include <stdlib.h>

static size_t first_inserted(const problem *question) {
    return question->set.count - question->queries.count;
}

/* Counts the bytes that the index holds, as no single call sees them all. */
typedef struct meter {
    const nearlab_allocator *inner; /* may be null */
    size_t bytes, peak_bytes;
} meter;

static void *metered_allocate(void *context, size_t bytes) {
    meter *m = context;
    max_align_t *block = m->inner ? m->inner->allocate(m->inner->context, sizeof *block + bytes)
                                  : nl_system_allocate(NULL, sizeof *block + bytes);
    if (!block)
        return NULL;
    memcpy(block, &bytes, sizeof bytes);
    m->bytes += bytes;
    m->peak_bytes = m->bytes > m->peak_bytes ? m->bytes : m->peak_bytes;
    return block + 1;
}

static void metered_release(void *context, void *items) {
    meter *m = context;
    max_align_t *block = (max_align_t *)items - 1;
    size_t bytes;
    memcpy(&bytes, block, sizeof bytes);
    m->bytes -= bytes;
    if (m->inner)
        m->inner->release(m->inner->context, block);
    else
        free(block);
}

static nearlab_status play_rounds(nearlab_dynamic *index, const problem *question,
                                  const nearlab_options *options, nearlab_index *nearest) {
    const nearlab_point *coming = question->set.points + first_inserted(question);
    nearlab_status status = NEARLAB_OK;
    for (size_t round = 0; status == NEARLAB_OK && round < question->queries.count; round++)
        if ((status = nearlab_dynamic_insert(index, &coming[round], 1, options, NULL)) ==
                NEARLAB_OK &&
            (status = nearlab_dynamic_remove(index, &question->removals[round], 1, options)) ==
                NEARLAB_OK)
            status = nearlab_dynamic_nearest(index, question->queries.points[round], options,
                                             &nearest[round]);
    return status;
}

static nearlab_status solve(const task *kind, const problem *question, const nearlab_options *given,
                            answer *reply) {
    meter used = {given->allocator};
    nearlab_options options = *given;
    options.allocator = &(nearlab_allocator){metered_allocate, metered_release, &used};
    options.cost = NULL;
    nearlab_dynamic *index;
    reply->rows = question->queries.count;
    const double started_at = seconds_now();
    nearlab_status status = nearlab_dynamic_create(&options, &index);
    if (status == NEARLAB_OK)
        status = nearlab_dynamic_insert(index, question->set.points, first_inserted(question),
                                        &options, NULL);
    const double built_at = seconds_now();
    if (status == NEARLAB_OK)
        status = play_rounds(index, question, &options, reply->indexes);
    if (given->cost)
        *given->cost =
            (nearlab_cost){built_at - started_at, seconds_now() - built_at, used.peak_bytes};
    nearlab_dynamic_free(index);
    return status;
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    verdict ruling =
        oracle_updates((inquiry){&question->set, &question->queries, .space = question->space},
                       question->removals, reply->indexes);
    if (reply->rows != question->queries.count)
        verdict_wrong(&ruling, "there are %zu rows, not %zu", reply->rows, question->queries.count);
    return ruling;
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return plugin->updates;
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    call->queries = question->queries.points;
    call->query_count = reply->rows = question->queries.count;
    return plugin->updates(call, question->removals, reply->indexes);
}

/* The queries are uniform in the bounding box. */
static void complete(arena *memory, const task *kind, problem *question) {
    const size_t rounds = question->set.count / 2, live = question->set.count - rounds;
    const nearlab_box box = box_around(&question->set, 0);
    question->has_queries = true;
    question->queries = generate(memory, &uniform_generator, rounds, UINT64_MAX);
    nearlab_index *alive = arena_allocate(memory, live + 1, sizeof *alive),
                  *removals = arena_allocate(memory, rounds, sizeof *removals);
    for (nearlab_index i = 0; i < live; i++)
        alive[i] = i;
    random_source random = random_seeded(question->set.count);
    for (size_t round = 0; round < rounds; round++) {
        const size_t chosen = random_below(&random, live + 1);
        alive[live] = (nearlab_index)(live + round);
        removals[round] = alive[chosen];
        alive[chosen] = alive[live];
        question->queries.points[round] = point_in_box(box, question->queries.points[round]);
    }
    question->removals = removals;
}

const task updates_task = {
    .name = "updates",
    .id = NL_TASK_UPDATES,
    .width = 1,
    .rows_per_point = 1,
    .setting_names = METRIC_SETTINGS,
    .complete = complete,
    .solve = solve,
    .judge = judge,
    .is_offered = is_offered,
    .delegate = delegate,
};
