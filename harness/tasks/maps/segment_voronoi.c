/* The Voronoi diagram of a map's segments, and the medial axes of its polygons: a row is one line.
 */
#include "harness/tasks/maps/segment_voronoi.h"

#include "algos/voronoi/segments/diagram.h"
#include "harness/model/frames.h"
#include "harness/oracle/rings.h"
#include "harness/tasks/maps/diagram_witness.h"
#include "harness/tasks/maps/maps.h"

#include <stdlib.h>

typedef struct edge_row {
    shape_place place;
    nearlab_site sites[2];
    nearlab_index curve;
} edge_row;

const task_setting voronoi_box_setting = {
    .name = "box",
    .flag = {"--box", NULL, "X0,Y0,X1,Y1", "a rectangle, by its lower left and upper right corner"},
    .type = VALUE_BOX,
};
static const task_setting parabola_tolerance_setting = {
    .name = "tolerance",
    .flag = {"--tolerance", NULL, "T", "how far the line of a parabola may be from it"},
    .type = VALUE_POSITIVE,
};
const task_setting medial_axis_flag = {
    .name = "medial-axis",
    .flag = {"--medial-axis", NULL, NULL, "only the medial axis of each polygon of a map"},
    .role = ROLE_COMMAND,
};

bool settle_voronoi_box(problem *question, const point_set *points, program_error *error) {
    problem_default(question, box_value(&voronoi_box_setting, box_with_margin(points)));
    const setting_value *given = value_of(question, &voronoi_box_setting);
    const nearlab_box box = box_in(given);
    return !given->text || (box.low.x < box.high.x && box.low.y < box.high.y) ||
           refuse(error, "--box is '%s', but the box must have a width and a height", given->text);
}

static double tolerance_of(const problem *question) {
    return value_of(question, &parabola_tolerance_setting)->numbers[0];
}

typedef struct keeper {
    answer *reply;
    const nearlab_index *edge_from; /* by vertex; null if the segments are the map's already */
} keeper;

static int keep_edges(void *context, const nearlab_voronoi_edge *edges, size_t count,
                      const nearlab_point *corners) {
    const keeper *k = context;
    edge_row *row = answer_append(k->reply, NULL, count);
    for (const nearlab_voronoi_edge *e = edges; e < edges + count; e++, row++) {
        *row = (edge_row){answer_add_line(k->reply, corners + e->first, e->count),
                          {e->left, e->right},
                          e->is_parabola};
        for (nearlab_site *site = row->sites; k->edge_from && site < row->sites + 2; site++)
            site->segment =
                site->segment == NEARLAB_NONE ? NEARLAB_NONE : k->edge_from[site->segment];
    }
    answer_offer(k->reply);
    return 0;
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    arena memory = {0};
    const map_segments all = segments_of_map(&memory, map_of(question));
    const nearlab_status status =
        nearlab_segment_voronoi(all.points.points, all.points.count, all.pairs, all.count,
                                box_in(value_of(question, &voronoi_box_setting)),
                                tolerance_of(question), options, keep_edges, &(keeper){reply});
    arena_release(&memory);
    return status;
}

static nearlab_index *edges_by_vertex(arena *memory, const map *m) {
    nearlab_index *edge_from = arena_allocate(memory, m->vertices.count, sizeof *edge_from);
    for (nearlab_index e = 0; e < m->edge_count && m->edges[e].a < m->vertices.count; e++)
        edge_from[m->edges[e].a] = e;
    return edge_from;
}

static nearlab_status solve_axes(const problem *question, const nearlab_options *options,
                                 answer *reply) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const nearlab_status status =
        nearlab_medial_axis(&polygons, tolerance_of(question), options, keep_edges,
                            &(keeper){reply, edges_by_vertex(&memory, map_of(question))});
    arena_release(&memory);
    return status;
}

static voronoi_line *lines_of(arena *memory, const answer *reply) {
    const edge_row *rows = reply->rows;
    voronoi_line *lines = arena_allocate(memory, reply->count, sizeof *lines);
    for (size_t r = 0; r < reply->count; r++) {
        const nearlab_polygons shape = answer_shape(reply, r);
        lines[r] =
            (voronoi_line){.sites = {rows[r].sites[0], rows[r].sites[1]},
                           .curve = rows[r].curve,
                           .corners = shape.rings ? shape.vertices + shape.rings->first : NULL,
                           .count = shape.vertex_count,
                           .row = r};
    }
    return lines;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const diagram_inquiry asked = {segments_of_map(&memory, map_of(question)),
                                   box_in(value_of(question, &voronoi_box_setting)),
                                   tolerance_of(question)};
    const diagram_witness dual = diagram_witness_for(&memory, asked.segments, asked.box, false);
    verdict ruling = {0};
    oracle_segment_voronoi(asked, &dual, lines_of(&memory, reply), reply->count, allowed, &ruling);
    arena_release(&memory);
    return ruling;
}

/* The first vertex of a line's first site. */
static nearlab_index vertex_of_line(const map *m, const voronoi_line *line) {
    return line->sites->segment != NEARLAB_NONE ? m->edges[line->sites->segment].a
                                                : line->sites->point;
}

/* Within a polygon, the lines keep their order. */
static int compare_by_polygon(const void *left, const void *right, void *polygon_of_row) {
    const size_t *polygons = polygon_of_row, a = ((const voronoi_line *)left)->row,
                 b = ((const voronoi_line *)right)->row;
    return polygons[a] != polygons[b] ? (polygons[a] < polygons[b] ? -1 : 1) : (a > b) - (a < b);
}

/* By line, the first ring of its polygon, or SIZE_MAX. */
static size_t *polygons_of_lines(arena *memory, const map *m, const voronoi_line *lines,
                                 size_t count) {
    size_t *shell_of = arena_allocate(memory, m->vertices.count, sizeof *shell_of);
    memset(shell_of, 0xff, m->vertices.count * sizeof *shell_of);
    for (size_t ring = 0, shell = 0; ring < m->ring_count; ring++) {
        shell = m->rings[ring].is_hole ? shell : ring;
        for (size_t v = 0; v < m->rings[ring].count; v++)
            shell_of[m->rings[ring].first + v] = shell;
    }
    size_t *polygons = arena_allocate(memory, count, sizeof *polygons);
    for (size_t i = 0; i < count; i++)
        polygons[i] = vertex_of_line(m, &lines[i]) < m->vertices.count
                          ? shell_of[vertex_of_line(m, &lines[i])]
                          : SIZE_MAX;
    return polygons;
}

/* A polygon's edges follow each other among the map's, as its vertices do. */
static void judge_axis(const problem *question, const nearlab_polygons *polygon,
                       nearlab_index first_edge, voronoi_line *lines, size_t count,
                       leniency allowed, verdict *ruling) {
    arena memory = {0};
    const map *m = map_of(question);
    const nearlab_polygons own = rings_alone(&memory, polygon);
    const nearlab_index first = polygon->rings->first;
    diagram_inquiry asked = {
        .segments = {{.points = m->vertices.points + first, .count = own.vertex_count},
                     arena_allocate(&memory, own.vertex_count, sizeof(nearlab_pair)),
                     own.vertex_count},
        .box = box_of_rings(polygon),
        .tolerance = tolerance_of(question),
        .is_medial_axis = true,
        .first_site = {first_edge, first}};
    for (size_t e = 0; e < own.vertex_count; e++)
        asked.segments.pairs[e] =
            (nearlab_pair){m->edges[first_edge + e].a - first, m->edges[first_edge + e].b - first};
    const diagram_witness dual = diagram_witness_for(&memory, asked.segments, asked.box, false);
    oracle_segment_voronoi(asked, &dual, lines, count, allowed, ruling);
    arena_release(&memory);
}

static verdict judge_axes(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const map *m = map_of(question);
    const nearlab_polygons all = polygons_of(m);
    const nearlab_index *edge_from = edges_by_vertex(&memory, m);
    voronoi_line *lines = lines_of(&memory, reply);
    size_t *polygons = polygons_of_lines(&memory, m, lines, reply->count), end = 0;
    qsort_r(lines, reply->count, sizeof *lines, compare_by_polygon, polygons);
    verdict ruling = {0};
    for (size_t ring = 0; ring < all.ring_count;) {
        const nearlab_polygons polygon = rings_from(&all, ring, false);
        const size_t first = end;
        while (end < reply->count && polygons[lines[end].row] == ring)
            end++;
        judge_axis(question, &polygon, edge_from[polygon.rings->first], lines + first, end - first,
                   allowed, &ruling);
        ring += polygon.ring_count;
    }
    if (end < reply->count)
        verdict_wrong_row(&ruling, lines[end].row, "row %zu has a site that is of no polygon",
                          lines[end].row);
    arena_release(&memory);
    return ruling;
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    const map_segments all = segments_of_map(memory, map_of(question));
    const bool is_sound = settle_voronoi_box(question, &all.points, error);
    arena_free(memory, all.points.points);
    arena_free(memory, all.pairs);
    return is_sound;
}

static bool prepare_axes(arena *memory, problem *question, program_error *error) {
    const map *m = map_of(question);
    if (value_of(question, &voronoi_box_setting)->of)
        return refuse(error, "--box has no use with --medial-axis");
    bool has_ring = false;
    for (size_t p = 0; p < m->path_count; p++)
        has_ring |= m->paths[p].is_ring;
    return has_ring || m->edge_count + m->lone.count == 0 ||
           refuse(error, "%s has no polygons, which a medial axis needs", question->inputs[0].path);
}

static void derive(arena *memory, problem *question) {
    derive_plane_graph(memory, question);
    prepare(memory, question, &(program_error){0});
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const edge_row *rows = reply->rows;
    const map *m = map_of(question);
    for (nearlab_index curve = 0; curve < 2; curve++) {
        sketch_layer(picture, SKETCH_LINES, curve ? "parabolas" : "straight edges");
        for (size_t r = 0; r < reply->count; r++) {
            const nearlab_polygons shape = answer_shape(reply, r);
            if (shape.rings && (rows[r].curve == 1) == curve)
                sketch_line(picture, shape.vertices + shape.rings->first, shape.vertex_count);
        }
    }
    sketch_whole_map(picture, m);
    picture->layers[picture->layer_count - 1].style = SKETCH_BOLD;
}

/* The pairs of features whose cells share a border. */
static double count_neighbours(const problem *question, const answer *reply) {
    arena memory = {0};
    const edge_row *rows = reply->rows;
    nearlab_pair *pairs = arena_allocate(&memory, reply->count, sizeof *pairs);
    for (size_t r = 0; r < reply->count; r++) {
        const nearlab_index a = map_feature_of_site(map_of(question), rows[r].sites[0]),
                            b = map_feature_of_site(map_of(question), rows[r].sites[1]);
        pairs[r] = a < b ? (nearlab_pair){a, b} : (nearlab_pair){b, a};
    }
    qsort(pairs, reply->count, sizeof *pairs, nl_compare_pairs);
    size_t distinct = 0;
    for (size_t r = 0; r < reply->count; r++)
        distinct +=
            pairs[r].a != pairs[r].b && (r == 0 || nl_compare_pairs(&pairs[r - 1], &pairs[r]) != 0);
    arena_release(&memory);
    return (double)distinct;
}

static const task *redirect(const problem *question) {
    return is_set(question, &medial_axis_flag) ? &medial_axis_task : NULL;
}

#define SITE_COLUMNS(letter, position)                                                             \
    {letter "_segment", COLUMN_SEGMENT, offsetof(edge_row, sites[position].segment),               \
     .is_optional = true, .may_be_empty = true},                                                   \
        {letter "_vertex", COLUMN_COUNT, offsetof(edge_row, sites[position].point),                \
         .is_optional = true, .may_be_empty = true},                                               \
    {                                                                                              \
        letter "_feature", COLUMN_FEATURE_OF_SITE, offsetof(edge_row, sites[position]),            \
            .id_name = letter "_id"                                                                \
    }

#define OF_EDGES                                                                                   \
    .purpose = FOR_MAPS, .inputs = {{"map", INPUT_FEATURES}},                                      \
    .answer = {.form = FORM_FEATURES,                                                              \
               .row_size = sizeof(edge_row),                                                       \
               .columns = {SITE_COLUMNS("a", 0),                                                   \
                           SITE_COLUMNS("b", 1),                                                   \
                           {"curve", COLUMN_CHOICE, offsetof(edge_row, curve),                     \
                            .choices = "line,parabola", .is_optional = true,                       \
                            .may_be_empty = true}},                                                \
               .has_shapes = true,                                                                 \
               .has_lines = true,                                                                  \
               .row_noun = "edge",                                                                 \
               .room = one_row,                                                                    \
               .grows = true},                                                                     \
    .method = &nl_segment_diagram_task, .may_refuse = true, .draw = draw

const task segment_voronoi_task = {
    .name = "segment-voronoi",
    .summary = "the Voronoi diagram of a map's segments and points",
    .details = "Prints GeoJSON, as `voronoi --segments` does: a line for each edge between two "
               "sites a and b,\n"
               "clipped to the box (default: the bounding box with a margin of a tenth). A site is "
               "a segment\n"
               "without its ends, or a vertex. Segments may touch, but not cross. The diagram's "
               "vertices are\n"
               "exact, rounded once. The tolerance of parabolas is by default 1e-5 of the box's "
               "longer side.",
    .example = "nearlab segment-voronoi roads.geojson --id name --plot diagram.png",
    OF_EDGES,
    .settings = {&voronoi_box_setting, &parabola_tolerance_setting, &medial_axis_flag},
    .solve = solve,
    .judge = judge,
    .derive = derive,
    .prepare = prepare,
    .redirect = redirect,
    .properties = {{"neighbouring-pairs", count_neighbours}},
};

const task medial_axis_task = {
    .name = "medial-axis",
    .summary = "the points of each polygon that have two nearest points on its boundary",
    .details =
        "Prints GeoJSON, as `voronoi --medial-axis` does: those edges of each polygon's own\n"
        "`segment-voronoi` that lie inside it, but for those between a segment and its end. The\n"
        "tolerance of parabolas is by default 1e-5 of the longer side of the polygon's box.",
    .example = "nearlab medial-axis lakes.geojson --plot axes.png",
    OF_EDGES,
    .settings = {&parabola_tolerance_setting},
    .skips_invalid = true,
    .solve = solve_axes,
    .judge = judge_axes,
    .derive = derive_polygon,
    .prepare = prepare_axes,
};
