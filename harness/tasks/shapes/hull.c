/* The convex hull: a row per corner. */
#include "algos/hull/task.h"
#include "harness/oracle/places.h"
#include "harness/tasks/shapes/solids.h"

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const point_set *set = points_of(question);
    return nearlab_hull(set->points, set->count, options, reply->rows, &reply->count);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_hull(points_of(question), reply->rows, reply->count);
}

static void start_at_lowest(const problem *question, answer *reply) {
    const nearlab_point *points = points_of(question)->points;
    const nearlab_index *corners = reply->rows;
    size_t lowest = 0;
    for (size_t i = 1; i < reply->count; i++)
        if (compare_by_xy(points[corners[i]], points[corners[lowest]]) < 0)
            lowest = i;
    arena memory = {0};
    size_t *order = arena_allocate(&memory, reply->count, sizeof *order);
    for (size_t i = 0; i < reply->count; i++)
        order[i] = (lowest + i) % reply->count;
    answer_reorder(reply, order, "it starts at another corner");
    arena_release(&memory);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *points = points_of(question)->points;
    const nearlab_index *corners = reply->rows;
    sketch_layer(picture, SKETCH_BOLD, "the hull");
    for (size_t i = 0; i < reply->count; i++)
        sketch_segment(picture, points[corners[i]], points[corners[(i + 1) % reply->count]]);
}

static const task *redirect(const problem *question) {
    return dimension_in(&question->settings) != 2 ? &hull_in_space : NULL;
}

const task hull_task = {
    .name = "hull",
    .purpose = FOR_SHAPES,
    .summary = "the convex hull",
    .details =
        "Prints index: the corners, counter-clockwise from the lowest by (x, y). Points along an\n"
        "edge are no corners, so collinear input has two. With --dim 3 it prints a,b,c: the\n"
        "faces, each counter-clockwise from outside. They can also be written as .ply or .obj.",
    .example = "nearlab hull points.csv --plot hull.svg",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&dimension_setting},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT}},
               .cycle = CYCLE_OF_POLYGON},
    .method = &nl_hull_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .arrange = start_at_lowest,
    .redirect = redirect,
};
