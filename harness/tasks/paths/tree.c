/* The tree of shortest paths: a row is a vertex and its parent. */
#include "algos/paths/task.h"
#include "harness/tasks/maps/maps.h"
#include "harness/tasks/paths/terminals.h"

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return nearlab_path_tree(&polygons, point_in(question, &start_setting), options, reply->rows,
                             &reply->count);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return oracle_path_tree(&polygons, point_in(question, &start_setting), reply->rows,
                            reply->count);
}

static void derive(arena *memory, problem *question) {
    derive_polygon(memory, question);
    derive_terminals(memory, question);
}

static void present(const problem *question, answer *reply) {
    if (reply->count == 0)
        die(EXIT_BAD_INPUT, "%s: the start %s is outside every polygon", question->inputs[0].path,
            value_of(question, &start_setting)->text);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point start = point_in(question, &start_setting),
                        *at = points_of(question)->points;
    const nearlab_pair *rows = reply->rows;
    sketch_map(picture, map_of(question), "the map");
    picture->layers[picture->layer_count - 1].style = SKETCH_BOLD;
    sketch_layer(picture, SKETCH_LINES, "shortest paths");
    for (const nearlab_pair *row = rows; row < rows + reply->count; row++)
        sketch_segment(picture, row->b == NEARLAB_NONE ? start : at[row->b], at[row->a]);
    sketch_layer(picture, SKETCH_MARKS, "the start");
    sketch_mark(picture, start);
}

const task path_tree_task = {
    .name = "path-tree",
    .purpose = FOR_MAPS,
    .summary = "the shortest paths from a point to all vertices of a simple polygon",
    .details = "Prints index,parent: a row for each vertex of the polygon that holds the start, "
               "with the vertex at\n"
               "which its path last bends. A vertex that sees the start has no parent. Vertices "
               "count from 0\n"
               "through all rings and lines, without the one that closes a ring.",
    .example = "nearlab path-tree gallery.geojson --from 3,2.5 --plot tree.png",
    .inputs = {{"map", INPUT_POLYGONS}},
    .settings = {&start_setting},
    .answer = {.row_size = sizeof(nearlab_pair),
               .columns = {{"index", COLUMN_POINT, offsetof(nearlab_pair, a)},
                           {"parent", COLUMN_POINT, offsetof(nearlab_pair, b),
                            .may_be_empty = true}},
               .sorted_columns = 1},
    .method = &nl_path_tree_task,
    .may_refuse = true,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive,
    .present = present,
};
