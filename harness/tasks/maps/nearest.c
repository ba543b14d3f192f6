/* The nearest edge or lone point of a map: a row is a nearest_row. */
#include "algos/api/call.h"
#include "algos/segments/nearest/task.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>

static const task_setting limit_setting = {
    .name = "r",
    .flag = {"--max-distance", NULL, "D", "leave out what is farther"},
    .type = VALUE_LENGTH,
    .fallback = "inf",
    .placeholder = "radius",
};
static const task_setting inside_setting = {
    .name = "inside",
    .flag = {"--inside", NULL, NULL, "a query inside a polygon is at 0 from it"},
};
static const task_setting unmatched_flag = {
    .name = "keep-unmatched",
    .flag = {"--keep-unmatched", NULL, NULL, "give a query without a match a row with empty cells"},
    .role = ROLE_COMMAND,
};

/* The rows of the polygons wait, and go out with those of the segments. */
typedef struct merger {
    const map *map;
    answer *reply;
    bool all_ties;
    size_t first_query; /* of the queries that the library has */
    arena memory;
    nearlab_location *inside;
    size_t inside_count, next_inside;
    nearest_row last; /* to leave out the further ties in one MultiPoint */
} merger;

static bool has_all_ties(const problem *question) {
    return value_of(question, &ties_setting)->whole;
}

static void add_row(merger *m, nearest_row row) {
    const bool repeats =
        row.query == m->last.query &&
        (!m->all_ties || (row.segment == m->last.segment && row.feature == m->last.feature));
    if (!repeats)
        answer_append(m->reply, &row, 1);
    m->last = row;
}

/* Those before that query and feature. */
static void add_inside_rows(merger *m, size_t query, size_t feature) {
    for (; m->next_inside < m->inside_count; m->next_inside++) {
        const nearlab_location own = m->inside[m->next_inside];
        if (own.query > query || (own.query == query && own.feature >= feature))
            return;
        add_row(
            m, (nearest_row){(nearlab_index)m->first_query + own.query, own.feature, NEARLAB_NONE});
    }
}

static int keep_segments(void *context, const nearlab_near_segment *found, size_t count) {
    merger *m = context;
    const map *given = m->map;
    for (const nearlab_near_segment *near = found; near < found + count; near++) {
        const bool is_edge = near->segment < given->edge_count;
        const nearlab_index feature = is_edge
                                          ? map_feature_at(given, given->edges[near->segment].a)
                                          : given->lone_features[near->segment - given->edge_count];
        add_inside_rows(m, near->query, is_edge ? 0 : feature);
        const bool is_inside =
            m->next_inside < m->inside_count && m->inside[m->next_inside].query == near->query;
        const bool was_inside =
            m->next_inside > 0 && m->inside[m->next_inside - 1].query == near->query;
        if (near->distance == 0 || !(is_inside || was_inside))
            add_row(m, (nearest_row){.query = (nearlab_index)m->first_query + near->query,
                                     .feature = feature,
                                     .segment = is_edge ? near->segment : NEARLAB_NONE,
                                     .distance = near->distance});
    }
    answer_offer(m->reply);
    return 0;
}

static int keep_inside(void *context, const nearlab_location *locations, size_t count) {
    merger *m = context;
    for (size_t i = 0; i < count; i++)
        if (!locations[i].is_on_boundary)
            *APPEND(&m->memory, m->inside, m->inside_count) = locations[i];
    return 0;
}

/* With a locator, the queries go a stretch at a time, which bounds the rows that wait. */
static nearlab_status ask(const problem *question, const nearlab_segment_search *search,
                          const nearlab_locator *locator, const nearlab_options *given,
                          answer *reply) {
    enum { STRETCH = 1 << 18 };
    const point_set *queries = queries_in(question);
    merger m = {map_of(question), reply, has_all_ties(question), .last = {.query = NEARLAB_NONE}};
    nearlab_options options = *given;
    nearlab_cost asking;
    options.cost = &asking;
    nearlab_status status = NEARLAB_OK;
    for (size_t count; status == NEARLAB_OK && m.first_query < queries->count;
         m.first_query += count) {
        const nearlab_point *own = queries->points + m.first_query;
        count = queries->count - m.first_query;
        count = locator && count > STRETCH ? STRETCH : count;
        if (locator)
            status = nearlab_locate(locator, own, count, &options, keep_inside, &m);
        if (status == NEARLAB_OK && locator)
            nl_add_search_cost(given->cost, (nearlab_cost){0}, asking);
        if (status == NEARLAB_OK)
            status = nearlab_nearest_segments(
                search, own, count, value_of(question, &limit_setting)->numbers[0],
                m.all_ties ? NEARLAB_ALL_TIES : 0, &options, keep_segments, &m);
        if (status == NEARLAB_OK)
            nl_add_search_cost(given->cost, (nearlab_cost){0}, asking);
        add_inside_rows(&m, count, 0);
        arena_release(&m.memory);
        m = (merger){m.map, reply, m.all_ties, m.first_query, .last = m.last};
    }
    return status;
}

static nearlab_status solve(const problem *question, const nearlab_options *given, answer *reply) {
    arena memory = {0};
    const map *m = map_of(question);
    const map_segments all = segments_of_map(&memory, m);
    const nearlab_polygons polygons = polygons_of(m);
    nearlab_cost costs[2] = {{0}}, asking = {0};
    nearlab_options options = *given;
    nearlab_segment_search *search;
    nearlab_locator *locator = NULL;
    options.cost = &costs[0];
    nearlab_status status =
        nearlab_segment_search_build(all.points.points, all.points.count, all.pairs,
                                     m->edge_count + m->lone.count, &options, &search);
    arena_release(&memory);
    options.algorithm = NULL;
    options.cost = &costs[1];
    if (status == NEARLAB_OK && is_set(question, &inside_setting))
        status = nearlab_locator_build(&polygons, &options, &locator);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = ask(question, search, locator, &options, reply);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, costs[1], (nearlab_cost){0});
        costs[0].peak_bytes += costs[1].peak_bytes;
        nl_add_search_cost(given->cost, costs[0], asking);
    }
    nearlab_locator_free(locator);
    nearlab_segment_search_free(search);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_nearest(
        (nearest_inquiry){.map = map_of(question),
                          .queries = queries_in(question),
                          .radius = value_of(question, &limit_setting)->numbers[0],
                          .all_ties = has_all_ties(question),
                          .counts_inside = is_set(question, &inside_setting)},
        reply->rows, reply->count, allowed);
}

static int compare_rows(const void *left, const void *right, void *context) {
    const nearest_row *a = left, *b = right;
    return a->query != b->query ? (a->query < b->query ? -1 : 1)
                                : nl_compare_pairs(&(nearlab_pair){a->segment, a->feature},
                                                   &(nearlab_pair){b->segment, b->feature});
}

/* A row with a segment need not give its feature. */
static void arrange(const problem *question, answer *reply) {
    nearest_row *rows = reply->rows;
    for (nearest_row *row = rows; row < rows + reply->count; row++)
        if (row->feature == NEARLAB_NONE)
            row->feature =
                map_feature_of_site(map_of(question), (nearlab_site){row->segment, NEARLAB_NONE});
    answer_sort(reply, compare_rows, NULL, OTHER_ORDER);
}

static void derive(arena *memory, problem *question) {
    derive_plane_graph(memory, question);
    derive_map_queries(memory, question);
}

/* For the picture. */
static nearlab_point foot_on(nearlab_point p, nearlab_point a, nearlab_point b) {
    const double length = hypot(b.x - a.x, b.y - a.y);
    const nearlab_point unit = {(b.x - a.x) / length, (b.y - a.y) / length};
    const double along = fmin((p.x - a.x) * unit.x + (p.y - a.y) * unit.y, length);
    return length > 0 && along > 0 ? (nearlab_point){a.x + along * unit.x, a.y + along * unit.y}
                                   : a;
}

static nearlab_point nearest_lone_point(const map *m, nearlab_index feature, nearlab_point p) {
    size_t first = 0;
    for (size_t left = m->lone.count; left > 0; left /= 2)
        first += m->lone_features[first + left / 2] < feature ? (left + 1) / 2 : 0;
    nearlab_point nearest = p;
    for (size_t i = first; i < m->lone.count && m->lone_features[i] == feature; i++)
        nearest = i == first || nearlab_closer(p, m->lone.points[i], nearest) > 0
                      ? m->lone.points[i]
                      : nearest;
    return nearest;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const map *m = map_of(question);
    const nearest_row *rows = reply->rows;
    sketch_map(picture, m, "the map");
    sketch_layer(picture, SKETCH_ARROWS, "to the nearest");
    for (const nearest_row *row = rows; row < rows + reply->count; row++) {
        const nearlab_point p = queries_in(question)->points[row->query];
        const nearlab_pair *edge = row->segment == NEARLAB_NONE ? NULL : &m->edges[row->segment];
        if (row->distance != 0)
            sketch_segment(
                picture, p,
                edge ? foot_on(p, m->vertices.points[edge->a], m->vertices.points[edge->b])
                     : nearest_lone_point(m, row->feature, p));
    }
    if (m->lone.count > 0)
        sketch_layer(picture, SKETCH_MARKS, "its lone points");
    for (size_t i = 0; i < m->lone.count; i++)
        sketch_mark(picture, m->lone.points[i]);
    picture->set = queries_in(question);
    picture->set_title = "the queries";
}

static void present(const problem *question, answer *reply) {
    if (problem_system(question)->facts.kind == CRS_GEOGRAPHIC)
        tell("if these are longitudes and latitudes, they are taken as planar, and the distances "
             "are in %s; "
             "for metres, first convert both files with `ogr2ogr -t_srs` to a projection of the "
             "area",
             crs_unit(problem_system(question)->facts));
}

#define AT(field) offsetof(nearest_row, field)

const task nearest_task = {
    .name = "nearest",
    .purpose = FOR_MAPS,
    .summary = "the edge or lone point of a map that is nearest to each point",
    .details = "Prints index,feature,segment,distance. Segments count from 0 as in `crossings`, "
               "and the lowest\n"
               "wins a tie. A lone point has no segment, and neither has a polygon that holds the "
               "query under\n"
               "--inside; those come last in a tie. --id names properties of the features, and "
               "columns of the\n"
               "queries if they have them.",
    .example = "nearlab nearest roads.geojson --queries houses.csv --id name",
    .inputs = {{"map", INPUT_FEATURES}, {"queries", INPUT_POINTS, &required_queries_flag}},
    .settings = {&required_queries_flag, &query_count_setting, &limit_setting, &ties_setting,
                 &inside_setting, &unmatched_flag},
    .answer = {.row_size = sizeof(nearest_row),
               .columns = {{"index", COLUMN_POINT, AT(query), .input = 1, .lists_all = true,
                            .only_with = &unmatched_flag},
                           {"feature", COLUMN_FEATURE, AT(feature), .is_optional = true,
                            .may_be_empty = true},
                           {"segment", COLUMN_SEGMENT, AT(segment), .may_be_empty = true},
                           {"distance", COLUMN_REAL, AT(distance), .is_optional = true}},
               .grows = true},
    .method = &nl_nearest_segment_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive,
    .arrange = arrange,
    .present = present,
    .streams = always,
};
