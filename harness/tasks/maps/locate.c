/* Point location: a row is a nearlab_location. */
#include "algos/api/call.h"
#include "algos/core/sort.h"
#include "datasets/generators/generator.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/maps/location_writer.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>
#include <stdlib.h>

static int keep_locations(void *context, const nearlab_location *locations, size_t count) {
    answer *reply = context;
    answer_add_rows(reply, locate_task.width, locations, count);
    if (reply->drain) {
        reply->drain(reply->drain_context, reply);
        reply->rows = 0;
    }
    return 0;
}

static nearlab_status solve(const task *kind, const problem *question, const nearlab_options *given,
                            answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    nearlab_cost building, asking;
    nearlab_options options = *given;
    nearlab_locator *locator;
    reply->rows = 0;
    options.cost = &building;
    nearlab_status status = nearlab_locator_build(&polygons, &options, &locator);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = nearlab_locate(locator, question->queries.points, question->queries.count,
                                &options, keep_locations, reply);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, building, asking);
    }
    nearlab_locator_free(locator);
    return status;
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    return oracle_locations(&polygons, &question->queries, (const nearlab_location *)reply->indexes,
                            reply->rows);
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return plugin->locate;
}

static void report_location(const nearlab_call *call, nearlab_location location) {
    location.is_on_boundary = location.is_on_boundary != 0;
    answer_add_rows(((const timed_call *)call)->context, locate_task.width, &location, 1);
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    const nearlab_polygons polygons = polygons_of(question->map);
    ((timed_call *)call)->context = reply;
    call->queries = question->queries.points;
    call->query_count = question->queries.count;
    call->report_location = report_location;
    reply->rows = 0;
    return plugin->locate(call, &polygons);
}

static void tidy(const problem *question, answer *reply) {
    qsort(reply->indexes, reply->rows, sizeof(nearlab_location), nl_compare_pairs);
}

/* The queries are uniform in the bounding box, but every eighth is a vertex or the rounded middle
 * of an edge. */
static void complete(arena *memory, const task *kind, problem *question) {
    complete_polygon(memory, kind, question);
    const map *m = question->map;
    const double wanted = kind->settings[TASK_QUERIES];
    const nearlab_box box = box_around(&question->set, 0);
    question->has_queries = true;
    question->queries = generate(memory, &uniform_generator,
                                 isnan(wanted) ? question->set.count : (size_t)wanted, UINT64_MAX);
    for (size_t i = 0; i < question->queries.count; i++) {
        nearlab_point *p = &question->queries.points[i];
        if (i % 8 > 0 || m->edge_count == 0) {
            *p = point_in_box(box, *p);
            continue;
        }
        const nearlab_pair edge = m->edges[(size_t)(p->x * (double)m->edge_count) % m->edge_count];
        const nearlab_point a = m->vertices.points[edge.a], b = m->vertices.points[edge.b];
        *p = i % 16 ? a : (nearlab_point){a.x / 2 + b.x / 2, a.y / 2 + b.y / 2};
    }
}

static void write_all(const task *kind, const problem *question, const answer *reply,
                      output *file) {
    arena memory = {0};
    end_locations(begin_locations(&memory, question, file), reply);
    arena_release(&memory);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_location *rows = (const nearlab_location *)reply->indexes;
    draw_map(question->map, picture, "the map");
    point_set *outside = arena_allocate(&picture->memory, 1, sizeof *outside);
    for (size_t q = 0, row = 0; q < question->queries.count; q++) {
        while (row < reply->rows && rows[row].query < q)
            row++;
        if (row == reply->rows || rows[row].query != q)
            *APPEND(&picture->memory, outside->points, outside->count) =
                question->queries.points[q];
    }
    picture->set = outside;
    picture->set_title = "outside";
    for (uint32_t is_on_boundary = 0; is_on_boundary < 2; is_on_boundary++) {
        sketch_layer(picture, SKETCH_MARKS, is_on_boundary ? "on a boundary" : "inside");
        for (size_t i = 0; i < reply->rows; i++)
            if (rows[i].is_on_boundary == is_on_boundary)
                sketch_mark(picture, question->queries.points[rows[i].query]);
    }
}

const task locate_task = {
    .name = "locate",
    .id = NL_TASK_LOCATE,
    .columns = "index,feature,where",
    .width = 3,
    .rows_per_point = 1,
    .setting_names = "queries",
    .settings = {[TASK_QUERIES] = (double)NAN},
    ON_MAPS,
    .complete = complete,
    .solve = solve,
    .judge = judge,
    .is_offered = is_offered,
    .delegate = delegate,
    .tidy = tidy,
    .write = write_all,
    .draw = draw,
};
