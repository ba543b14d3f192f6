/* A dynamic index under a seeded mix of work. It starts with the first half of the points. In each
 * round the next point is inserted, a random one is removed, and a query asks for the nearest. Row
 * i holds the answer of round i. */
#include "algos/neighbours/dynamic/binary_structure.h"
#include "datasets/generators/random.h"
#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"

#include <stdlib.h>

static const task_setting removals_flag = {
    .name = "removals-file",
    .flag = {"--removals", NULL, "FILE", "a column of the points to remove, one for each query"},
    .type = VALUE_INPUT_FILE,
    .role = ROLE_COMMAND,
    .is_required = true,
};

static size_t first_inserted(const problem *question) {
    return points_of(question)->count - queries_in(question)->count;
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
    const nearlab_point *coming = points_of(question)->points + first_inserted(question);
    const point_set queries = *queries_in(question);
    const nearlab_index *removals = question->inputs[2].indexes;
    nearlab_status status = NEARLAB_OK;
    for (size_t round = 0; status == NEARLAB_OK && round < queries.count; round++) {
        status = nearlab_dynamic_insert(index, &coming[round], 1, options, NULL);
        if (status == NEARLAB_OK)
            status = nearlab_dynamic_remove(index, &removals[round], 1, options);
        if (status == NEARLAB_OK)
            status =
                nearlab_dynamic_nearest(index, queries.points[round], options, &nearest[round]);
    }
    return status;
}

static nearlab_status solve(const problem *question, const nearlab_options *given, answer *reply) {
    meter used = {given->allocator};
    nearlab_options options = *given;
    options.allocator = &(nearlab_allocator){metered_allocate, metered_release, &used};
    options.cost = NULL;
    nearlab_dynamic *index;
    reply->count = queries_in(question)->count;
    const double started_at = seconds_now();
    nearlab_status status = nearlab_dynamic_create(&options, &index);
    if (status == NEARLAB_OK)
        status = nearlab_dynamic_insert(index, points_of(question)->points,
                                        first_inserted(question), &options, NULL);
    const double built_at = seconds_now();
    if (status == NEARLAB_OK)
        status = play_rounds(index, question, &options, reply->rows);
    if (given->cost)
        *given->cost =
            (nearlab_cost){built_at - started_at, seconds_now() - built_at, used.peak_bytes};
    nearlab_dynamic_free(index);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    const inquiry asked = {
        .set = points_of(question), .queries = queries_in(question), .space = space_of(question)};
    return oracle_updates(asked, question->inputs[2].indexes, reply->rows);
}

/* The queries are uniform in the bounding box. */
static void derive(arena *memory, problem *question) {
    const size_t count = points_of(question)->count, rounds = count / 2, live = count - rounds;
    const nearlab_box box = box_around(points_of(question), 0);
    const point_set *queries = add_uniform_queries(memory, question, rounds);
    nearlab_index *alive = arena_allocate(memory, live + 1, sizeof *alive),
                  *removals = arena_allocate(memory, rounds, sizeof *removals);
    for (nearlab_index i = 0; i < live; i++)
        alive[i] = i;
    random_source random = random_seeded(count);
    for (size_t round = 0; round < rounds; round++) {
        const size_t chosen = random_below(&random, live + 1);
        alive[live] = (nearlab_index)(live + round);
        removals[round] = alive[chosen];
        alive[chosen] = alive[live];
        queries->points[round] = point_in_box(box, queries->points[round]);
    }
    question->inputs[2] =
        (input_value){.is_given = true, .indexes = removals, .index_count = rounds};
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    const size_t rounds = queries_in(question)->count, removals = question->inputs[2].index_count;
    if (points_of(question)->source.skipped + queries_in(question)->source.skipped > 0)
        return refuse(error, "updates takes every row, so none may be skipped");
    if (removals != rounds)
        return refuse(error, "there are %zu removals for %zu queries", removals, rounds);
    return rounds == 0 || rounds < points_of(question)->count ||
           refuse(error, "each query inserts a point, so %zu queries need more points than that",
                  rounds);
}

const task updates_task = {
    .name = "updates",
    .purpose = FOR_NEIGHBOURS,
    .summary = "the nearest point, while points come and go",
    .details =
        "Prints index,nearest. With m queries, an index starts with all but the last m points. In\n"
        "round i it gets the next point, loses the i-th of the removals, and answers query i.",
    .example = "nearlab updates points.csv --queries queries.csv --removals removals.csv",
    .inputs = {{"points", INPUT_POINTS},
               {"queries", INPUT_POINTS, &required_queries_flag},
               {"removals", INPUT_INDEXES, &removals_flag}},
    .settings = {&required_queries_flag, &removals_flag, METRIC_SETTINGS},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT, .input = 1, .is_row_number = true},
                           {"nearest", COLUMN_POINT}}},
    .method = &nl_updates_task,
    .solve = solve,
    .judge = judge,
    .derive = derive,
    .prepare = prepare,
};
