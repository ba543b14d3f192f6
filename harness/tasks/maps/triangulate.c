/* The triangles of polygons, and their guards. Rows hold vertices. */
#include "algos/delaunay/triangles.h"
#include "algos/polygons/task.h"
#include "harness/tasks/maps/maps.h"

#define VERTEX(name, offset)                                                                       \
    { name, COLUMN_POINT, offset, .is_geometry = true }
#define FEATURE                                                                                    \
    { "feature", COLUMN_FEATURE_OF_VERTEX, .id_name = "id" }
#define BY_TRIANGLES                                                                               \
    .purpose = FOR_MAPS, .inputs = {{"map", INPUT_POLYGONS}}, .method = &nl_triangulate_task,      \
    .may_refuse = true, .skips_invalid = true, .derive = derive_polygon

static size_t most_triangles(const problem *question) {
    return 3 * points_of(question)->count;
}

static nearlab_status solve_triangles(const problem *question, const nearlab_options *options,
                                      answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return nearlab_triangulate(&polygons, options, reply->rows, &reply->count);
}

static verdict judge_triangles(const problem *question, const answer *reply, leniency allowed) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return oracle_triangles(&polygons, (witness){reply->rows, reply->count});
}

/* As in GeoJSON, a triangle may run either way. The oracle checks the turn again. */
static void turn_counter_clockwise(const problem *question, answer *reply) {
    const nearlab_point *at = points_of(question)->points;
    nearlab_triangle *triangles = reply->rows;
    for (nearlab_triangle *t = triangles; t < triangles + reply->count; t++) {
        const bool is_clockwise = nearlab_orient(at[t->a], at[t->b], at[t->c]) < 0;
        if (is_clockwise)
            verdict_note(&reply->form, "some triangles are clockwise");
        *t = is_clockwise ? nl_lowest_first(t->a, t->c, t->b) : nl_lowest_first(t->a, t->b, t->c);
    }
}

static void draw_triangles(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *at = points_of(question)->points;
    const nearlab_triangle *triangles = reply->rows;
    sketch_layer(picture, SKETCH_LINES, "triangles");
    for (const nearlab_triangle *t = triangles; t < triangles + reply->count; t++)
        sketch_ring(picture, (const nearlab_point[]){at[t->a], at[t->b], at[t->c]}, 3);
    sketch_map(picture, map_of(question), "the map");
    picture->layers[picture->layer_count - 1].style = SKETCH_BOLD;
}

const task triangulate_task = {
    .name = "triangulate",
    .summary = "the triangles of each polygon",
    .details =
        "Prints GeoJSON: a feature for each triangle, whose corners are vertices of the polygon.\n"
        "Polygons may have holes. One that is not valid is an error that names the place.",
    .example = "nearlab triangulate districts.geojson --plot triangles.png -o triangles.geojson",
    BY_TRIANGLES,
    .answer = {.form = FORM_FEATURES,
               .row_size = sizeof(nearlab_triangle),
               .columns = {VERTEX("a", offsetof(nearlab_triangle, a)),
                           VERTEX("b", offsetof(nearlab_triangle, b)),
                           VERTEX("c", offsetof(nearlab_triangle, c)), FEATURE},
               .sorted_columns = 3,
               .room = most_triangles},
    .solve = solve_triangles,
    .judge = judge_triangles,
    .draw = draw_triangles,
    .arrange = turn_counter_clockwise,
};

static nearlab_status solve_guards(const problem *question, const nearlab_options *options,
                                   answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return nearlab_guards(&polygons, options, reply->rows, &reply->count);
}

static verdict judge_guards(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const verdict ruling = oracle_guards(&polygons, triangles_of(&memory, map_of(question)),
                                         reply->rows, reply->count);
    arena_release(&memory);
    return ruling;
}

static void draw_guards(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_index *guards = reply->rows;
    sketch_map(picture, map_of(question), "the map");
    sketch_layer(picture, SKETCH_MARKS, "guards");
    for (size_t row = 0; row < reply->count; row++)
        sketch_mark(picture, points_of(question)->points[guards[row]]);
}

const task guards_task = {
    .name = "guards",
    .summary = "vertices that together see all of a polygon",
    .details = "Prints GeoJSON: a point for each guard, and at most a third of a polygon's "
               "vertices. That\n"
               "need not be the fewest. The polygons must be simple, so they have no holes.",
    .example = "nearlab guards gallery.geojson --plot guards.png",
    BY_TRIANGLES,
    .answer = {.form = FORM_FEATURES,
               .row_size = sizeof(nearlab_index),
               .columns = {VERTEX("index", 0), FEATURE},
               .sorted_columns = 1},
    .solve = solve_guards,
    .judge = judge_guards,
    .draw = draw_guards,
};
