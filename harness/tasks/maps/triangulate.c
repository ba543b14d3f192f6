/* The triangles of polygons, and their guards. Rows hold vertices. */
#include "harness/tasks/maps/maps.h"

static nearlab_status solve_triangles(const task *kind, const problem *question,
                                      const nearlab_options *options, answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    return nearlab_triangulate(&polygons, options, (nearlab_triangle *)reply->indexes,
                               &reply->rows);
}

static verdict judge_triangles(const task *kind, const problem *question, const answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    return oracle_triangles(&polygons,
                            (witness){(const nearlab_triangle *)reply->indexes, reply->rows});
}

static nearlab_status solve_guards(const task *kind, const problem *question,
                                   const nearlab_options *options, answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    return nearlab_guards(&polygons, options, reply->indexes, &reply->rows);
}

static verdict judge_guards(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(question->map);
    const verdict ruling =
        oracle_guards(&polygons, triangles_of(&memory, question->map), reply->indexes, reply->rows);
    arena_release(&memory);
    return ruling;
}

static void gather_corners(const task *kind, const problem *question, const answer *reply,
                           size_t row, nearlab_point corners[3]) {
    for (size_t i = 0; i < kind->width; i++)
        corners[i] = question->set.points[reply->indexes[row * kind->width + i]];
}

static void write_features(const task *kind, const problem *question, const answer *reply,
                           output *file) {
    feature_writer w = features_begin(file->stream, question->map->crs);
    for (size_t row = 0; row < reply->rows; row++) {
        nearlab_point corners[3];
        gather_corners(kind, question, reply, row, corners);
        feature_begin(&w);
        name_feature(&w, question, 0,
                     map_feature_at(question->map, reply->indexes[row * kind->width]));
        (kind->width == 1 ? feature_line : feature_ring)(&w, corners, kind->width);
    }
    features_end(&w);
}

static void draw_triangles(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_LINES, "triangles");
    for (size_t row = 0; row < reply->rows; row++) {
        nearlab_point corners[3];
        gather_corners(&triangulate_task, question, reply, row, corners);
        sketch_ring(picture, corners, 3);
    }
    draw_map(question->map, picture, "the map");
    picture->layers[picture->layer_count - 1].style = SKETCH_BOLD;
}

static void draw_guards(const problem *question, const answer *reply, sketch *picture) {
    draw_map(question->map, picture, "the map");
    sketch_layer(picture, SKETCH_MARKS, "guards");
    for (size_t row = 0; row < reply->rows; row++)
        sketch_mark(picture, question->set.points[reply->indexes[row]]);
}

#define BY_TRIANGLES                                                                               \
    .id = NL_TASK_TRIANGULATE, ON_MAPS, .complete = complete_polygon, .write = write_features

const task triangulate_task = {.name = "triangulate",
                               BY_TRIANGLES,
                               .width = 3,
                               .rows_per_point = 3,
                               .solve = solve_triangles,
                               .judge = judge_triangles,
                               .draw = draw_triangles};
const task guards_task = {.name = "guards",
                          BY_TRIANGLES,
                          .width = 1,
                          .rows_per_point = 1,
                          .solve = solve_guards,
                          .judge = judge_guards,
                          .draw = draw_guards};
