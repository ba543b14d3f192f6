/* A round trip: a row per point, in its order. */
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/metric_shapes.h"
#include "harness/tasks/pairs.h"

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    reply->rows = question->set.count;
    return nearlab_tour(question->set.points, question->set.count, options, reply->indexes);
}

static pair_list spanning_tree(arena *memory, const problem *question) {
    const point_set *set = &question->set;
    const nearlab_options options = with_metric(nearlab_default_options(), &question->space);
    nearlab_pair *edges = arena_allocate(memory, set->count, sizeof *edges);
    if (nearlab_mst(set->points, set->count, &options, edges) != NEARLAB_OK)
        die_of_memory();
    return (pair_list){edges, NULL, set->count ? set->count - 1 : 0};
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    const verdict ruling =
        oracle_tour(&question->set, question->space, spanning_tree(&memory, question),
                    reply->indexes, reply->rows);
    arena_release(&memory);
    return ruling;
}

static double total_length(arena *memory, const problem *question, pair_list edges) {
    double *lengths = arena_allocate(memory, edges.count, sizeof *lengths), total = 0;
    measure_distances(question, edges.pairs, edges.count, lengths);
    for (size_t i = 0; i < edges.count; i++)
        total += lengths[i];
    return in_unit(question, total);
}

static void write_tour(const task *kind, const problem *question, const answer *reply,
                       output *file) {
    answer_write(kind, question, reply, file);
    arena memory = {0};
    nearlab_pair *legs = arena_allocate(&memory, reply->rows, sizeof *legs);
    for (size_t i = 0; i < reply->rows; i++)
        legs[i] = (nearlab_pair){reply->indexes[i], reply->indexes[(i + 1) % reply->rows]};
    tell("the round trip has the length %.10g; none is shorter than the spanning tree, which has "
         "%.10g",
         total_length(&memory, question, (pair_list){legs, NULL, reply->rows}),
         total_length(&memory, question, spanning_tree(&memory, question)));
    arena_release(&memory);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *points = question->set.points;
    sketch_layer(picture, SKETCH_LINES, "the round trip");
    for (size_t i = 0; i < reply->rows; i++)
        sketch_link(picture, &question->space, points[reply->indexes[i]],
                    points[reply->indexes[(i + 1) % reply->rows]]);
}

const task tour_task = {
    .name = "tour",
    .id = NL_TASK_MST,
    .columns = "index",
    .width = 1,
    .rows_per_point = 1,
    .setting_names = METRIC_SETTINGS,
    .solve = solve,
    .judge = judge,
    .write = write_tour,
    .draw = draw,
};
