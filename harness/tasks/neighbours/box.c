/* The points in a rectangle. */
#include "algos/space/task.h"
#include "harness/model/frames.h"
#include "harness/tasks/neighbours/searches.h"

static const task_setting box_setting = {
    .name = "box",
    .flag = {"--box", NULL, "X0,Y0,X1,Y1", "the low side along each axis, and then the high ones"},
    .type = VALUE_BOX,
    .follows_dimension = true,
    .is_required = true,
};

static const double *box_of(const problem *question) {
    return sides_in(value_of(question, &box_setting));
}

static nearlab_status ask(const nearlab_search *search, const problem *question,
                          const nearlab_options *options, answer *reply) {
    return nearlab_cloud_in_box(search, box_of(question), options, reply->rows, &reply->count);
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    return solve_by_search(ask, question, options, reply);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_box(points_of(question), box_of(question), reply->rows, reply->count);
}

static void choose_middle(arena *memory, problem *question) {
    const size_t dimension = dimension_of(points_of(question));
    double *sides = sides_around(memory, points_of(question), 0);
    for (size_t axis = 0; axis < dimension; axis++) {
        const double low = sides[axis], high = sides[dimension + axis];
        sides[axis] = between(low, high, 0.25);
        sides[dimension + axis] = between(low, high, 0.75);
    }
    problem_default(question, sides_value(&box_setting, sides, dimension));
}

/* A projection cannot show what is inside the box, so the points are marked there. */
static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_index *inside = reply->rows;
    const bool is_planar = task_dimension(question->task) == 2;
    sketch_layer(picture, is_planar ? SKETCH_BOLD : SKETCH_MARKS,
                 is_planar ? "the box" : "in the box");
    if (is_planar)
        sketch_box(picture, box_in(value_of(question, &box_setting)));
    for (size_t i = 0; !is_planar && i < reply->count; i++)
        sketch_mark(picture, points_of(question)->points[inside[i]]);
}

const task box_task = {
    .name = "box",
    .purpose = FOR_NEIGHBOURS,
    .summary = "the points in a rectangle",
    .details = "Prints index: the points in the rectangle or on its boundary, ascending.",
    .example = "nearlab box towns.csv --box -10,35,30,60",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&box_setting, &dimension_setting},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT}},
               .sorted_columns = 1},
    .method = &nl_box_task,
    .space_method = &nl_cloud_box_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = choose_middle,
};
