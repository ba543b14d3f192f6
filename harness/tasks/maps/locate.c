/* Point location: a row is a nearlab_location, or for locate-count a location_count. */
#include "algos/api/call.h"
#include "algos/polygons/locate/task.h"
#include "harness/tasks/maps/areas.h"
#include "harness/tasks/maps/maps.h"

static const task_setting count_flag = {
    .name = "count",
    .flag = {"--count", NULL, NULL, "print only how many queries each feature holds"},
    .role = ROLE_COMMAND};

static int keep_locations(void *reply, const nearlab_location *locations, size_t count) {
    answer_append(reply, locations, count);
    answer_offer(reply);
    return 0;
}

static nearlab_status locate(const problem *question, const nearlab_options *given,
                             nearlab_location_receiver *receive, void *context) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const point_set *queries = queries_in(question);
    nearlab_cost building, asking;
    nearlab_options options = *given;
    nearlab_locator *locator;
    options.cost = &building;
    nearlab_status status = nearlab_locator_build_parts(
        &polygons, parts_of_input(&memory, question, 0), &options, &locator);
    arena_release(&memory);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status =
            nearlab_locate(locator, queries->points, queries->count, &options, receive, context);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, building, asking);
    }
    nearlab_locator_free(locator);
    return status;
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    return locate(question, options, keep_locations, reply);
}

static int count_locations(void *counts, const nearlab_location *locations, size_t count) {
    for (const nearlab_location *found = locations; found < locations + count; found++) {
        location_count *row = (location_count *)counts + found->feature;
        row->count++;
        row->on_boundary += found->is_on_boundary;
    }
    return 0;
}

static size_t row_for_each_feature(const problem *question) {
    return map_of(question)->feature_count;
}

static nearlab_status solve_counts(const problem *question, const nearlab_options *options,
                                   answer *reply) {
    location_count *rows = reply->rows;
    reply->count = row_for_each_feature(question);
    for (nearlab_index feature = 0; feature < reply->count; feature++)
        rows[feature] = (location_count){.feature = feature};
    return locate(question, options, count_locations, rows);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const parted_polygons parted = {&polygons, parts_of_input(&memory, question, 0)};
    const verdict ruling =
        reply->type->columns->type == COLUMN_FEATURE
            ? oracle_location_counts(parted, row_for_each_feature(question), queries_in(question),
                                     reply->rows, reply->count)
            : oracle_locations(parted, queries_in(question), reply->rows, reply->count);
    arena_release(&memory);
    return ruling;
}

static void derive(arena *memory, problem *question) {
    derive_polygon(memory, question);
    derive_map_queries(memory, question);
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

static void draw_counts(const problem *question, const answer *reply, sketch *picture) {
    sketch_map(picture, map_of(question), "the map");
    picture->set = queries_in(question);
    picture->set_title = "the queries";
}

static void present_counts(const problem *question, answer *reply) {
    const location_count *rows = reply->rows;
    size_t on_boundaries = 0;
    for (size_t row = 0; row < reply->count; row++)
        on_boundaries += rows[row].on_boundary;
    if (on_boundaries > 0)
        tell("a query on a border counts for each feature that has the border; on_boundary gives "
             "those, %zu in all",
             on_boundaries);
}

extern const task locate_count_task;

static const task *redirect(const problem *question) {
    return is_set(question, &count_flag) ? &locate_count_task : NULL;
}

#define OF_LOCATIONS                                                                               \
    .purpose = FOR_MAPS,                                                                           \
    .inputs = {{"map", INPUT_POLYGONS}, {"queries", INPUT_POINTS, &required_queries_flag}},        \
    .method = &nl_locate_task, .judge = judge, .derive = derive,                                   \
    .prepare = warn_of_overlapping_parts

const task locate_task = {
    .name = "locate",
    .summary = "the features of a map that hold each point",
    .details =
        "Prints index,feature,where: a row for each feature that holds the query, with inside or\n"
        "boundary, or one row with empty cells if none does. Features count from 0, and may "
        "overlap.\n"
        "--id names properties of the features, and columns of the queries if they have them.",
    .example = "nearlab locate districts.geojson --queries towns.csv --id name",
    OF_LOCATIONS,
    .settings = {&required_queries_flag, &query_count_setting, &fill_by_union, &count_flag},
    .answer = {.row_size = sizeof(nearlab_location),
               .columns = {{"index", COLUMN_POINT, offsetof(nearlab_location, query), .input = 1,
                            .lists_all = true},
                           {"feature", COLUMN_FEATURE, offsetof(nearlab_location, feature)},
                           {"where", COLUMN_CHOICE, offsetof(nearlab_location, is_on_boundary),
                            .choices = "inside,boundary"}},
               .sorted_columns = 2,
               .grows = true},
    .solve = solve,
    .draw = draw,
    .streams = always,
    .redirect = redirect,
};

const task locate_count_task = {
    .name = "locate-count",
    .summary = "only how many points each feature holds",
    .details = "Prints feature,count,on_boundary, as `locate --count` does: a row for each "
               "feature. The count\n"
               "includes the queries on its boundary.",
    .example = "nearlab locate-count districts.geojson --queries towns.csv --id name",
    OF_LOCATIONS,
    .settings = {&required_queries_flag, &query_count_setting, &fill_by_union},
    .answer = {.row_size = sizeof(location_count),
               .columns = {{"feature", COLUMN_FEATURE, offsetof(location_count, feature)},
                           {"count", COLUMN_COUNT, offsetof(location_count, count)},
                           {"on_boundary", COLUMN_COUNT, offsetof(location_count, on_boundary)}},
               .sorted_columns = 1,
               .room = row_for_each_feature},
    .solve = solve_counts,
    .draw = draw_counts,
    .present = present_counts,
};
