/* The tasks that construct polygons: intersect, visibility and kernel. A row is a shape. */
#include "algos/polygons/task.h"
#include "harness/model/frames.h"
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

#define SHAPES(...)                                                                                \
    .purpose = FOR_MAPS,                                                                           \
    .answer = {                                                                                    \
        .form = FORM_FEATURES,                                                                     \
        .row_size = sizeof(shape_row),                                                             \
        .columns = {{"feature", COLUMN_FEATURE, offsetof(shape_row, feature), .id_name = "id"},    \
                    {__VA_ARGS__, .offset = offsetof(shape_row, other)},                           \
                    {"rounding", COLUMN_CHOICE, offsetof(shape_row, rounding),                     \
                     .choices = "rounded,mended,invalid", .is_optional = true}},                   \
        .has_shapes = true,                                                                        \
        .sorted_columns = 2,                                                                       \
        .row_noun = "shape",                                                                       \
        .room = one_row,                                                                           \
        .grows = true}
#define OF_EACH_POLYGON                                                                            \
    .inputs = {{"map", INPUT_POLYGONS}}, SHAPES("polygon", COLUMN_COUNT, .is_optional = true),     \
    .may_refuse = true

static const task_setting angle_setting = {
    .name = "angle", .type = VALUE_LENGTH, .role = ROLE_WORKLOAD, .fallback = "1e-14"};

static nearlab_status solve_intersections(const problem *question, const nearlab_options *options,
                                          answer *reply) {
    const nearlab_polygons first = polygons_of(map_of(question)),
                           second = polygons_of(question->inputs[1].map);
    return nearlab_intersect(&first, &second, options, keep_shape, reply);
}

static verdict judge_intersections(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const nearlab_polygons first = polygons_of(map_of(question)),
                           second = polygons_of(question->inputs[1].map);
    const verdict ruling =
        oracle_intersections(&first, &second, shapes_of(&memory, reply, allowed));
    arena_release(&memory);
    return ruling;
}

/* The second map is the first, turned about the middle of its box, to first order in the angle. */
static void derive_turned_copy(arena *memory, problem *question) {
    derive_polygon(memory, question);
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
    question->inputs[1] = map_input(copy);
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
               "says so.",
    .example = "nearlab intersect districts.geojson forests.geojson --id name -o shared.geojson",
    .inputs = {{"map", INPUT_POLYGONS}, {"other", INPUT_POLYGONS}},
    .settings = {&angle_setting},
    SHAPES("other_feature", COLUMN_FEATURE, .input = 1, .id_name = "other_id"),
    .method = &nl_intersect_task,
    .solve = solve_intersections,
    .judge = judge_intersections,
    .draw = draw_intersections,
    .derive = derive_turned_copy,
    .arrange = drop_rows_without_area,
    .present = tell_of_rounding,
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
               "boundary. Those polygons must be simple, so they have no holes.",
    .example = "nearlab visibility gallery.geojson --from 3,2.5 --plot view.png",
    OF_EACH_POLYGON,
    .settings = {&viewpoint_setting},
    .method = &nl_visibility_task,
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
