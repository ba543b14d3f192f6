/* The points in a rectangle. */
#include "algos/neighbours/search/task.h"
#include "harness/model/frames.h"
#include "harness/tasks/neighbours/searches.h"

static const task_setting box_setting = {
    .name = "box",
    .flag = {"--box", NULL, "X0,Y0,X1,Y1", "a rectangle, by its lower left and upper right corner"},
    .type = VALUE_BOX,
    .is_required = true,
};

static nearlab_box box_of(const problem *question) {
    return box_in(value_of(question, &box_setting));
}

static nearlab_status ask(const nearlab_search *search, const problem *question,
                          const nearlab_options *options, answer *reply) {
    return nearlab_in_box(search, box_of(question), options, reply->rows, &reply->count);
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    return solve_by_search(ask, question, options, reply);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_box(points_of(question), box_of(question), reply->rows, reply->count);
}

static void choose_middle(arena *memory, problem *question) {
    const nearlab_box all = box_around(points_of(question), 0);
    const nearlab_box middle = {point_in_box(all, (nearlab_point){0.25, 0.25}),
                                point_in_box(all, (nearlab_point){0.75, 0.75})};
    problem_default(question, box_value(&box_setting, middle));
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_BOLD, "the box");
    sketch_box(picture, box_of(question));
}

const task box_task = {
    .name = "box",
    .purpose = FOR_NEIGHBOURS,
    .summary = "the points in a rectangle",
    .details = "Prints index: the points in the rectangle or on its boundary, ascending.",
    .example = "nearlab box towns.csv --box -10,35,30,60",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&box_setting},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT}},
               .sorted_columns = 1},
    .method = &nl_box_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = choose_middle,
};
