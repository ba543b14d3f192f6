/* The largest empty circle: one row, or none without points. */
#include "algos/voronoi/task.h"
#include "harness/model/task.h"

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const point_set *set = points_of(question);
    reply->count = set->count > 0;
    return nearlab_empty_circle(set->points, set->count, options, reply->rows);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const point_set *set = points_of(question);
    verdict ruling = oracle_empty_circle(set, reply->count ? reply->rows : NULL,
                                         witness_for(&memory, set), allowed);
    if (reply->count > 1)
        verdict_wrong(&ruling, "there are %zu rows, not 1", reply->count);
    arena_release(&memory);
    return ruling;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_BOLD, "the largest empty circle");
    if (reply->count)
        sketch_circle(picture, *(const nearlab_circle *)reply->rows);
}

const task empty_circle_task = {
    .name = "empty-circle",
    .purpose = FOR_SHAPES,
    .summary = "the largest empty circle",
    .details =
        "Prints x,y,radius: the largest circle that has no point inside and its centre in the\n"
        "convex hull; among equals, the lowest centre by (x, y).",
    .example = "nearlab empty-circle stations.csv --plot gap.svg",
    .inputs = {{"points", INPUT_POINTS}},
    .answer = {.row_size = sizeof(nearlab_circle),
               .columns = {{"x", COLUMN_REAL, offsetof(nearlab_circle, centre.x)},
                           {"y", COLUMN_REAL, offsetof(nearlab_circle, centre.y)},
                           {"radius", COLUMN_REAL, offsetof(nearlab_circle, radius)}},
               .room = one_row},
    .method = &nl_empty_circle_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
};
