/* All nearest neighbours: row i holds point i's. */
#include "algos/neighbours/task.h"
#include "algos/space/task.h"
#include "harness/draw/metric_shapes.h"
#include "harness/tasks/neighbours/searches.h"

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const nearlab_cloud points = cloud_of(points_of(question));
    reply->count = points.count;
    return nearlab_cloud_ann(&points, options, reply->rows, reply->distances);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_ann(points_of(question), space_of(question), reply->rows, reply->distances);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *points = points_of(question)->points;
    const nearlab_index *nearest = reply->rows;
    const metric_space space = space_of(question);
    sketch_layer(picture, SKETCH_ARROWS, "to the nearest neighbour");
    for (size_t i = 0; i < reply->count; i++)
        if (nearest[i] != NEARLAB_NONE)
            sketch_link(picture, &space, points[i], points[nearest[i]]);
}

static const task *redirect(const problem *question) {
    return wants_all_ties(question) ? &ann_with_all_ties : NULL;
}

const task ann_task = {
    .name = "ann",
    .purpose = FOR_NEIGHBOURS,
    .summary = "every point's nearest neighbour",
    .details =
        "Prints index,nearest,distance: each point's nearest other point. Indexes count data\n"
        "rows from 0, and ties go to the lowest.",
    .example = "nearlab ann towns.csv --x longitude --y latitude --verify -o nearest.csv",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {NEIGHBOUR_SETTINGS},
    .answer = {.row_size = sizeof(nearlab_index),
               .columns = {{"index", COLUMN_POINT, .is_row_number = true},
                           {"nearest", COLUMN_POINT, .may_be_empty = true},
                           {"distance", COLUMN_DISTANCE}}},
    .method = &nl_ann_task,
    .space_method = &nl_cloud_ann_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .redirect = redirect,
};
