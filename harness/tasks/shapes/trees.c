/* The minimum spanning tree, and the round trip that follows from it. */
#include "algos/mst/task.h"
#include "algos/space/task.h"
#include "harness/draw/metric_shapes.h"
#include "harness/tasks/neighbours/pairs.h"

static nearlab_status solve_tree(const problem *question, const nearlab_options *options,
                                 answer *reply) {
    const nearlab_cloud points = cloud_of(points_of(question));
    const nearlab_status status = nearlab_cloud_mst(&points, options, reply->rows);
    reply->count = points.count > 0 && status == NEARLAB_OK ? points.count - 1 : 0;
    answer_measure(question, reply, 0);
    return status;
}

static verdict judge_tree(const problem *question, const answer *reply, leniency allowed) {
    return oracle_mst(points_of(question), space_of(question), pairs_of(reply));
}

static void arrange_tree(const problem *question, answer *reply) {
    order_ends(question, reply);
    sort_by_length(question, reply, false, OTHER_ORDER);
}

static void draw_tree(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_LINES, "the minimum spanning tree");
}

const task mst_task = {
    .name = "mst",
    .purpose = FOR_SHAPES,
    .summary = "the minimum spanning tree",
    .details = "Prints a,b,distance: the edges, with a < b, by exact length and then by index. "
               "That order\n"
               "also chooses among equal trees.",
    .example = "nearlab mst towns.csv --plot tree.png -o edges.csv",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&dimension_setting, METRIC_SETTINGS},
    .answer = {.row_size = sizeof(nearlab_pair), .columns = {PAIR_COLUMNS}},
    .method = &nl_mst_task,
    .space_method = &nl_cloud_mst_task,
    .solve = solve_tree,
    .judge = judge_tree,
    .draw = draw_tree,
    .arrange = arrange_tree,
};

static nearlab_status solve_tour(const problem *question, const nearlab_options *options,
                                 answer *reply) {
    const point_set *set = points_of(question);
    reply->count = set->count;
    return nearlab_tour(set->points, set->count, options, reply->rows);
}

static pair_list spanning_tree(arena *memory, const problem *question) {
    const metric_space space = space_of(question);
    const nearlab_options options = with_metric(nearlab_default_options(), &space);
    answer tree = answer_with_room(memory, &mst_task.answer, points_of(question)->count, false);
    if (solve_tree(question, &options, &tree) != NEARLAB_OK)
        die_of_memory();
    return pairs_of(&tree);
}

static verdict judge_tour(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const verdict ruling = oracle_tour(points_of(question), space_of(question),
                                       spanning_tree(&memory, question), reply->rows, reply->count);
    arena_release(&memory);
    return ruling;
}

static pair_list legs_of(arena *memory, const answer *reply) {
    const nearlab_index *order = reply->rows;
    nearlab_pair *legs = arena_allocate(memory, reply->count, sizeof *legs);
    for (size_t i = 0; i < reply->count; i++)
        legs[i] = (nearlab_pair){order[i], order[(i + 1) % reply->count]};
    return (pair_list){.pairs = legs, .count = reply->count};
}

static double total_length(arena *memory, const problem *question, pair_list edges) {
    double *lengths = arena_allocate(memory, edges.count, sizeof *lengths), total = 0;
    measure_distances(question, edges.pairs, edges.count, lengths);
    for (size_t i = 0; i < edges.count; i++)
        total += lengths[i];
    return total / unit_in(&question->settings);
}

static void tell_lengths(const problem *question, answer *reply) {
    arena memory = {0};
    tell("the round trip has the length %.10g; none is shorter than the spanning tree, which has "
         "%.10g",
         total_length(&memory, question, legs_of(&memory, reply)),
         total_length(&memory, question, spanning_tree(&memory, question)));
    arena_release(&memory);
}

static double trip_per_million(const problem *question, const answer *reply) {
    arena memory = {0};
    const double ratio = total_length(&memory, question, legs_of(&memory, reply)) /
                         total_length(&memory, question, spanning_tree(&memory, question));
    arena_release(&memory);
    return 1e6 * ratio;
}

static void draw_tour(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *points = points_of(question)->points;
    const metric_space space = space_of(question);
    const pair_list legs = legs_of(&picture->memory, reply);
    sketch_layer(picture, SKETCH_LINES, "the round trip");
    for (size_t i = 0; i < legs.count; i++)
        sketch_link(picture, &space, points[legs.pairs[i].a], points[legs.pairs[i].b]);
}

const task tour_task = {
    .name = "tour",
    .purpose = FOR_SHAPES,
    .summary = "a round trip, at most twice as long as the shortest",
    .details =
        "Prints index: the points in the order of a walk round their minimum spanning tree. A\n"
        "message gives the trip's length, and the tree's, which no round trip can beat.",
    .example = "nearlab tour towns.csv --id name --plot tour.png",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {METRIC_SETTINGS},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT}},
               .cycle = CYCLE_OF_LINE},
    .method = &nl_mst_task,
    .may_refuse = true,
    .solve = solve_tour,
    .judge = judge_tour,
    .draw = draw_tour,
    .present = tell_lengths,
    .properties = {{"trip-per-million", trip_per_million}},
};
