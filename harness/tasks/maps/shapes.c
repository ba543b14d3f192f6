/* The tasks that construct polygons: intersect, visibility and kernel. A row is a shape. */
#include "algos/polygons/task.h"
#include "datasets/generators/parcels.h"
#include "harness/model/frames.h"
#include "harness/tasks/maps/areas.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>

typedef struct shape_row {
    shape_place place;
    nearlab_index feature, other, rounding;
} shape_row;

static int keep_shape(void *reply, const nearlab_shape *shape) {
    const shape_row row = {answer_add_shape(reply, &shape->polygons), shape->feature, shape->other,
                           shape->rounding};
    answer_append(reply, &row, 1);
    return 0;
}

/* Someone else may give the parts of one shape as several rows. */
static shape_list shapes_of(arena *memory, const answer *reply, leniency allowed) {
    const shape_row *rows = reply->rows;
    nearlab_shape *shapes = arena_allocate(memory, reply->count, sizeof *shapes);
    nearlab_ring *rings = arena_allocate(memory, reply->ring_count, sizeof *rings);
    size_t count = 0;
    for (size_t r = 0; r < reply->count; r++) {
        const nearlab_polygons part = answer_shape(reply, r);
        if (r == 0 || !allowed.is_foreign || rows[r].feature != rows[r - 1].feature ||
            rows[r].other != rows[r - 1].other)
            shapes[count++] =
                (nearlab_shape){.polygons = {.vertices = reply->vertices, .rings = rings},
                                .feature = rows[r].feature,
                                .other = rows[r].other,
                                .rounding = (nearlab_rounding)rows[r].rounding};
        for (size_t i = 0; i < part.ring_count; i++)
            *rings++ = part.rings[i];
        shapes[count - 1].polygons.ring_count += part.ring_count;
        shapes[count - 1].polygons.vertex_count += part.vertex_count;
    }
    return (shape_list){shapes, count, allowed};
}

/* A library may also report where features only touch, or a pair with an empty shape. */
static void drop_rows_without_area(const problem *question, answer *reply) {
    shape_row *rows = reply->rows;
    size_t *order = arena_allocate(reply->memory, reply->count, sizeof *order), kept = 0;
    for (size_t r = 0, dropped = 0; r < reply->count; r++) {
        const nearlab_polygons shape = answer_shape(reply, r);
        const bool stays = rows[r].rounding != NEARLAB_ROUNDED || shape.vertex_count > 2;
        order[stays ? kept++ : reply->count - ++dropped] = r;
    }
    answer_reorder(reply, order, "");
    if (kept < reply->count)
        verdict_note(&reply->form, "its shapes without an area were passed over");
    reply->count = kept;
    arena_free(reply->memory, order);
}

static void tell_of_rounding(const problem *question, answer *reply) {
    const shape_row *rows = reply->rows;
    size_t counts[NEARLAB_INVALID + 1] = {0};
    for (size_t i = 0; i < reply->count; i++)
        counts[rows[i].rounding]++;
    if (counts[NEARLAB_MENDED])
        tell("rounding made edges touch or cross in %zu of %zu shapes; they were mended, and have "
             "the property rounding=mended",
             counts[NEARLAB_MENDED], reply->count);
    if (counts[NEARLAB_INVALID])
        tell("warning: %zu of %zu shapes could not be mended after rounding, so their edges may "
             "cross; they have the property rounding=invalid",
             counts[NEARLAB_INVALID], reply->count);
}

static void draw_rings(const answer *reply, sketch *picture, const char *title) {
    sketch_layer(picture, SKETCH_BOLD, title);
    for (size_t r = 0; r < reply->ring_count; r++)
        sketch_ring(picture, reply->vertices + reply->rings[r].first, reply->rings[r].count);
}

#define SHAPES(further_columns, ...)                                                               \
    .purpose = FOR_MAPS,                                                                           \
    .answer = {                                                                                    \
        .form = FORM_FEATURES,                                                                     \
        .row_size = sizeof(shape_row),                                                             \
        .columns = {{"feature", COLUMN_FEATURE, offsetof(shape_row, feature), .id_name = "id"},    \
                    {__VA_ARGS__, .offset = offsetof(shape_row, other)},                           \
                    {"rounding", COLUMN_CHOICE, offsetof(shape_row, rounding),                     \
                     .choices = "rounded,mended,invalid", .is_optional = true} further_columns},   \
        .has_shapes = true,                                                                        \
        .sorted_columns = 2,                                                                       \
        .row_noun = "shape",                                                                       \
        .room = one_row,                                                                           \
        .grows = true}
#define OF_EACH_POLYGON                                                                            \
    .inputs = {{"map", INPUT_POLYGONS}}, SHAPES(, "polygon", COLUMN_COUNT, .is_optional = true),   \
    .may_refuse = true

static const task_setting angle_setting = {
    .name = "angle", .type = VALUE_LENGTH, .role = ROLE_WORKLOAD, .fallback = "1e-14"};

/* For each vertex of the map. They cover that share of its box's width and height. */
static const task_setting parcels_setting = {
    .name = "parcels", .type = VALUE_LENGTH, .role = ROLE_WORKLOAD};
static const task_setting spread_setting = {
    .name = "spread", .type = VALUE_POSITIVE, .role = ROLE_WORKLOAD, .fallback = "1"};

static const task_setting areas_flag = {
    .name = "areas",
    .flag = {"--areas", NULL, NULL, "also give each piece's area, and its share of both features"},
    .role = ROLE_COMMAND};

static nearlab_status solve_intersections(const problem *question, const nearlab_options *options,
                                          answer *reply) {
    const nearlab_polygons first = polygons_of(map_of(question)),
                           second = polygons_of(question->inputs[1].map);
    arena memory = {0};
    const nearlab_status status =
        nearlab_intersect_parts(&first, parts_of_input(&memory, question, 0), &second,
                                parts_of_input(&memory, question, 1), options, keep_shape, reply);
    arena_release(&memory);
    return status;
}

static verdict judge_intersections(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons first = polygons_of(map_of(question)),
                           second = polygons_of(question->inputs[1].map);
    const verdict ruling =
        oracle_intersections((parted_polygons){&first, parts_of_input(&memory, question, 0)},
                             (parted_polygons){&second, parts_of_input(&memory, question, 1)},
                             shapes_of(&memory, reply, allowed));
    arena_release(&memory);
    return ruling;
}

/* The first map, turned about the middle of its box, to first order in the angle. */
static const map *turned_copy(arena *memory, const problem *question) {
    const point_set *set = points_of(question);
    map *copy = arena_allocate(memory, 1, sizeof *copy);
    *copy = *map_of(question);
    copy->vertices.points = arena_allocate(memory, set->count, sizeof(nearlab_point));
    const nearlab_point middle = point_in_box(box_around(set, 0), (nearlab_point){0.5, 0.5});
    const double angle = value_of(question, &angle_setting)->numbers[0];
    for (size_t i = 0; i < set->count; i++) {
        const nearlab_point p = set->points[i], moved = {p.x - angle * (p.y - middle.y),
                                                         p.y + angle * (p.x - middle.x)};
        copy->vertices.points[i] = isfinite(moved.x) && isfinite(moved.y) ? moved : p;
    }
    return copy;
}

static const map *parcels_over(arena *memory, const problem *question) {
    const point_set *set = points_of(question);
    const double count = value_of(question, &parcels_setting)->numbers[0] * (double)set->count;
    const parcel_grid grid = parcel_grid_for(fmin(count, NEARLAB_MAX_POINTS / 8.0), UINT64_MAX);
    const double spread = fmin(value_of(question, &spread_setting)->numbers[0], 1),
                 inset = (1 - spread) / 2;
    const nearlab_box box = box_with_area(set);
    map *m = arena_allocate(memory, 1, sizeof *m);
    for (size_t i = 0; i < grid.count; i++) {
        nearlab_point corners[PARCEL_CORNERS];
        parcel_corners(grid, i, corners);
        for (const nearlab_point *p = corners; p < corners + PARCEL_CORNERS; p++)
            *APPEND(memory, m->vertices.points, m->vertices.count) =
                point_in_box(box, (nearlab_point){inset + spread * fmin(fmax(p->x, 0), 1),
                                                  inset + spread * fmin(fmax(p->y, 0), 1)});
        m->feature_count++;
        map_end_path(memory, m, (nearlab_index)(PARCEL_CORNERS * i), true, span_of(""));
    }
    return m;
}

static void derive_second_map(arena *memory, problem *question) {
    derive_polygon(memory, question);
    question->inputs[1] = map_input(
        (is_set(question, &parcels_setting) ? parcels_over : turned_copy)(memory, question));
}

enum { AREA, SHARE, OTHER_SHARE };

/* Rounded corners can make a piece a little larger than its feature. */
static double *shares_of(const problem *question, const answer *reply, int position) {
    const map *m = question->inputs[position].map;
    const shape_row *rows = reply->rows;
    const nearlab_index *parts = parts_of_input(reply->memory, question, position);
    double *wholes = arena_allocate(reply->memory, m->feature_count, sizeof *wholes);
    double *shares = arena_allocate(reply->memory, reply->count, sizeof *shares);
    for (size_t row = 0; row < reply->count; row++) {
        const nearlab_index feature = position ? rows[row].other : rows[row].feature;
        if (wholes[feature] == 0)
            wholes[feature] = area_of_feature(m, parts, feature);
        const double share = reply->measures[AREA][row] / wholes[feature];
        shares[row] = share > 1 ? 1 : share;
    }
    return shares;
}

static void present_intersections(const problem *question, answer *reply) {
    tell_of_rounding(question, reply);
    if (!is_set(question, &areas_flag) && !reply->is_shown_as_table)
        return;
    reply->measures[AREA] = arena_allocate(reply->memory, reply->count, sizeof(double));
    for (size_t row = 0; row < reply->count; row++) {
        const nearlab_polygons shape = answer_shape(reply, row);
        reply->measures[AREA][row] = area_of_polygons(&shape);
    }
    reply->measures[SHARE] = shares_of(question, reply, 0);
    reply->measures[OTHER_SHARE] = shares_of(question, reply, 1);
    const crs_facts facts = problem_system(question)->facts;
    if (facts.kind == CRS_GEOGRAPHIC)
        tell("if these are longitudes and latitudes, the areas are in square %s; for square "
             "metres, first convert both maps with `ogr2ogr -t_srs EPSG:6933`, which keeps areas",
             crs_unit(facts));
}

#define AREA_COLUMNS                                                                               \
    , {"area", COLUMN_MEASURE, AREA}, {"share", COLUMN_MEASURE, SHARE}, {                          \
        "other_share", COLUMN_MEASURE, OTHER_SHARE                                                 \
    }

static void draw_intersections(const problem *question, const answer *reply, sketch *picture) {
    sketch_map(picture, map_of(question), "the first map");
    sketch_map(picture, question->inputs[1].map, "the second");
    draw_rings(reply, picture, "their intersection");
    picture->zooms = true;
}

const task intersect_task = {
    .name = "intersect",
    .summary = "the areas that the features of two maps share",
    .details = "Prints GeoJSON: a feature for each two, one of either map, that share some area. "
               "Its corners\n"
               "are the exact ones, rounded. If that makes it invalid it is mended, and a message "
               "says so.\n"
               "With -o FILE.csv it prints a table of the areas instead.",
    .example = "nearlab intersect districts.geojson forests.geojson --id name -o shared.geojson",
    .inputs = {{"map", INPUT_POLYGONS}, {"other", INPUT_POLYGONS}},
    .settings = {&angle_setting, &parcels_setting, &spread_setting, &fill_by_even_odd, &areas_flag},
    SHAPES(AREA_COLUMNS, "other_feature", COLUMN_FEATURE, .input = 1, .id_name = "other_id"),
    .method = &nl_intersect_task,
    .solve = solve_intersections,
    .judge = judge_intersections,
    .draw = draw_intersections,
    .derive = derive_second_map,
    .prepare = warn_of_overlapping_parts,
    .arrange = drop_rows_without_area,
    .present = present_intersections,
};

static const task_setting viewpoint_setting = {.name = "from",
                                               .flag = {"--from", NULL, "X,Y", "the viewpoint"},
                                               .type = VALUE_POINT,
                                               .is_required = true};

static nearlab_point viewpoint_of(const problem *question) {
    const double *at = value_of(question, &viewpoint_setting)->numbers;
    return (nearlab_point){at[0], at[1]};
}

static nearlab_status solve_visibility(const problem *question, const nearlab_options *options,
                                       answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return nearlab_visibility(&polygons, viewpoint_of(question), options, keep_shape, reply);
}

static verdict judge_visibility(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const verdict ruling =
        oracle_visibility(&polygons, viewpoint_of(question), shapes_of(&memory, reply, allowed));
    arena_release(&memory);
    return ruling;
}

/* Within the middle one of the triangles, but for rounding. */
static void derive_viewpoint(arena *memory, problem *question) {
    derive_polygon(memory, question);
    const witness all = triangles_of(memory, map_of(question));
    setting_value viewpoint = {.of = &viewpoint_setting};
    if (all.count > 0) {
        const nearlab_triangle t = all.triangles[all.count / 2];
        const nearlab_point *at = points_of(question)->points;
        viewpoint.numbers[0] = at[t.a].x / 2 + at[t.b].x / 4 + at[t.c].x / 4;
        viewpoint.numbers[1] = at[t.a].y / 2 + at[t.b].y / 4 + at[t.c].y / 4;
    }
    problem_default(question, viewpoint);
}

static void present_visibility(const problem *question, answer *reply) {
    if (reply->count == 0)
        die(EXIT_BAD_INPUT, "%s: the viewpoint %s is outside every polygon",
            question->inputs[0].path, value_of(question, &viewpoint_setting)->text);
    tell_of_rounding(question, reply);
}

static void draw_visibility(const problem *question, const answer *reply, sketch *picture) {
    sketch_map(picture, map_of(question), "the map");
    draw_rings(reply, picture, "what is seen");
    sketch_layer(picture, SKETCH_MARKS, "the viewpoint");
    sketch_mark(picture, viewpoint_of(question));
}

const task visibility_task = {
    .name = "visibility",
    .summary = "the part of a polygon that is seen from a point",
    .details = "Prints GeoJSON: what is seen in each polygon that holds the viewpoint, which may "
               "be on its\n"
               "boundary. Those polygons must be valid, and may have holes.",
    .example = "nearlab visibility gallery.geojson --from 3,2.5 --plot view.png",
    OF_EACH_POLYGON,
    .settings = {&viewpoint_setting},
    .method = &nl_visibility_task,
    .skips_invalid = true,
    .solve = solve_visibility,
    .judge = judge_visibility,
    .draw = draw_visibility,
    .derive = derive_viewpoint,
    .arrange = drop_rows_without_area,
    .present = present_visibility,
};

static nearlab_status solve_kernels(const problem *question, const nearlab_options *options,
                                    answer *reply) {
    const nearlab_polygons polygons = polygons_of(map_of(question));
    return nearlab_kernel(&polygons, options, keep_shape, reply);
}

static verdict judge_kernels(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons polygons = polygons_of(map_of(question));
    const verdict ruling = oracle_kernels(&polygons, shapes_of(&memory, reply, allowed));
    arena_release(&memory);
    return ruling;
}

static void present_kernels(const problem *question, answer *reply) {
    const map *m = map_of(question);
    size_t shells = 0;
    for (size_t r = 0; r < m->ring_count; r++)
        shells += !m->rings[r].is_hole;
    tell_of_rounding(question, reply);
    if (reply->count < shells)
        tell("%zu of %zu polygons have no kernel, as no point sees all of them",
             shells - reply->count, shells);
}

static void draw_kernels(const problem *question, const answer *reply, sketch *picture) {
    sketch_map(picture, map_of(question), "the map");
    draw_rings(reply, picture, "kernels");
}

const task kernel_task = {
    .name = "kernel",
    .summary = "the points that see all of a polygon",
    .details = "Prints GeoJSON: the kernel of each polygon that has one. It is convex, and may be "
               "a segment\n"
               "or a point. The polygons must be simple, so they have no holes.",
    .example = "nearlab kernel rooms.geojson --plot kernels.png",
    OF_EACH_POLYGON,
    .method = &nl_kernel_task,
    .skips_invalid = true,
    .solve = solve_kernels,
    .judge = judge_kernels,
    .draw = draw_kernels,
    .derive = derive_polygon,
    .present = present_kernels,
};
