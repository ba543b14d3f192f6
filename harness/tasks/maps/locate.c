/* Point location: a row is a nearlab_location. */
#include "algos/api/call.h"
#include "algos/polygons/locate/task.h"
#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/maps/maps.h"

static int keep_locations(void *reply, const nearlab_location *locations, size_t count) {
    answer_append(reply, locations, count);
    answer_offer(reply);
    return 0;
}

static nearlab_status solve(const problem *question, const nearlab_options *given, answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const point_set *queries = queries_in(question);
    nearlab_cost building, asking;
    nearlab_options options = *given;
    nearlab_locator *locator;
    options.cost = &building;
    nearlab_status status = nearlab_locator_build(&polygons, &options, &locator);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = nearlab_locate(locator, queries->points, queries->count, &options, keep_locations,
                                reply);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, building, asking);
    }
    nearlab_locator_free(locator);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return oracle_locations(&polygons, queries_in(question), reply->rows, reply->count);
}

/* The queries are uniform in the bounding box, but every eighth is a vertex or the rounded middle
 * of an edge. */
static void derive(arena *memory, problem *question) {
    derive_polygon(memory, question);
    const map *m = map_of(question);
    const nearlab_box box = box_around(&m->vertices, 0);
    const point_set *queries = add_uniform_queries(memory, question, query_count_of(question));
    for (size_t i = 0; i < queries->count; i++) {
        nearlab_point *p = &queries->points[i];
        if (i % 8 > 0 || m->edge_count == 0) {
            *p = point_in_box(box, *p);
            continue;
        }
        const nearlab_pair edge = m->edges[(size_t)(p->x * (double)m->edge_count) % m->edge_count];
        const nearlab_point a = m->vertices.points[edge.a], b = m->vertices.points[edge.b];
        *p = i % 16 ? a : (nearlab_point){a.x / 2 + b.x / 2, a.y / 2 + b.y / 2};
    }
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_location *rows = reply->rows;
    const point_set *queries = queries_in(question);
    sketch_map(picture, map_of(question), "the map");
    point_set *outside = arena_allocate(&picture->memory, 1, sizeof *outside);
    for (size_t q = 0, row = 0; q < queries->count; q++) {
        while (row < reply->count && rows[row].query < q)
            row++;
        if (row == reply->count || rows[row].query != q)
            *APPEND(&picture->memory, outside->points, outside->count) = queries->points[q];
    }
    picture->set = outside;
    picture->set_title = "outside";
    for (uint32_t is_on_boundary = 0; is_on_boundary < 2; is_on_boundary++) {
        sketch_layer(picture, SKETCH_MARKS, is_on_boundary ? "on a boundary" : "inside");
        for (size_t i = 0; i < reply->count; i++)
            if (rows[i].is_on_boundary == is_on_boundary)
                sketch_mark(picture, queries->points[rows[i].query]);
    }
}

const task locate_task = {
    .name = "locate",
    .purpose = FOR_MAPS,
    .summary = "the features of a map that hold each point",
    .details =
        "Prints index,feature,where: a row for each feature that holds the query, with inside or\n"
        "boundary, or one row with empty cells if none does. Features count from 0, and may "
        "overlap.\n"
        "--id names a property of the features, and a column of the queries if they have it.",
    .example = "nearlab locate districts.geojson --queries towns.csv --id name",
    .inputs = {{"map", INPUT_POLYGONS}, {"queries", INPUT_POINTS, &required_queries_flag}},
    .settings = {&required_queries_flag, &query_count_setting},
    .answer = {.row_size = sizeof(nearlab_location),
               .columns = {{"index", COLUMN_POINT, offsetof(nearlab_location, query), .input = 1,
                            .lists_all = true},
                           {"feature", COLUMN_FEATURE, offsetof(nearlab_location, feature)},
                           {"where", COLUMN_CHOICE, offsetof(nearlab_location, is_on_boundary),
                            .choices = "inside,boundary"}},
               .sorted_columns = 2,
               .grows = true},
    .method = &nl_locate_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive,
    .streams = always,
};
