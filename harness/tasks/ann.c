/* All nearest neighbours: row i holds point i's. */
#include "harness/tasks/answer_file.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/metric_shapes.h"
#include "harness/tasks/pairs.h"

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    reply->rows = question->set.count;
    return nearlab_ann(question->set.points, question->set.count, options, reply->indexes,
                       reply->distances);
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    return oracle_ann(&question->set, question->space, reply->indexes, reply->distances);
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return plugin->ann;
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    reply->rows = call->count;
    return plugin->ann(call, reply->indexes);
}

static void tidy(const problem *question, answer *reply) {
    if (!reply->distances)
        return;
    arena memory = {0};
    nearlab_pair *pairs = arena_allocate(&memory, reply->rows, sizeof *pairs);
    for (nearlab_index i = 0; i < reply->rows; i++)
        pairs[i] = (nearlab_pair){i, reply->indexes[i]};
    measure_distances(question, pairs, reply->rows, reply->distances);
    arena_release(&memory);
}

/* A point without a row keeps NEARLAB_NONE, which the oracle then finds wrong. */
static bool read_answer(arena *memory, const task *kind, const input *text, const problem *question,
                        answer *reply, program_error *error) {
    enum { INDEX, NEAREST, DISTANCE };
    static const char *const names[] = {"index", "nearest", "distance"};
    answer_file file;
    if (!answer_file_open(&file, memory, text, names, 2, error))
        return false;
    *reply = answer_allocate(memory, &ann_task, question, answer_file_has(&file, DISTANCE));
    bool *seen = arena_allocate(memory, reply->rows, sizeof *seen);
    for (; file.step == CSV_RECORD; answer_file_next(&file, error)) {
        nearlab_index i;
        if (!answer_file_index(&file, INDEX, &i, error))
            return false;
        if (i != NEARLAB_NONE && (i = point_of_row(&question->set, i)) == NEARLAB_NONE) {
            if (!answer_file_index(&file, NEAREST, &i, error))
                return false;
            if (i != NEARLAB_NONE)
                return refuse(error, "%s: line %zu: a row without coordinates has a neighbour",
                              text->name, file.reader.line);
            continue;
        }
        if (i >= reply->rows || seen[i])
            return refuse(error, "%s: line %zu: the index %s", text->name, file.reader.line,
                          i < reply->rows ? "has had a row already" : "is not that of a point");
        seen[i] = true;
        if (!answer_file_point(&file, NEAREST, &question->set, &reply->indexes[i], error) ||
            (reply->distances && !answer_file_number(&file, DISTANCE, &reply->distances[i], error)))
            return false;
    }
    return file.step == CSV_END;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *points = question->set.points;
    sketch_layer(picture, SKETCH_ARROWS, "to the nearest neighbour");
    for (size_t i = 0; i < reply->rows; i++)
        if (reply->indexes[i] != NEARLAB_NONE)
            sketch_link(picture, &question->space, points[i], points[reply->indexes[i]]);
}

const task ann_task = {
    .name = "ann",
    .id = NL_TASK_ANN,
    .columns = "index,nearest,distance",
    .width = 1,
    .has_row_per_point = true,
    .rows_per_point = 1,
    .has_distances = true,
    .setting_names = NEIGHBOUR_SETTINGS,
    .with_all_ties = &tied_ann_task,
    .solve = solve,
    .judge = judge,
    .is_offered = is_offered,
    .delegate = delegate,
    .tidy = tidy,
    .write = answer_write,
    .read = read_answer,
    .draw = draw,
};
