/* The tasks that construct polygons: visibility, kernel and intersect. A row is a ring of the
 * answer's points, or a shape that has none. */
#include "harness/tasks/frames.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>

typedef struct ring_row {
    nearlab_index feature, other, rounding, is_hole, count;
} ring_row;

enum { WIDTH = sizeof(ring_row) / sizeof(nearlab_index) };

static int keep_shape(void *reply, const nearlab_shape *shape) {
    const nearlab_polygons *polygons = &shape->polygons;
    for (size_t r = 0; r < polygons->ring_count || r == 0; r++) {
        const nearlab_ring ring = polygons->ring_count ? polygons->rings[r] : (nearlab_ring){0};
        answer_add_rows(reply, WIDTH,
                        &(ring_row){shape->feature, shape->other, shape->rounding,
                                    ring.is_hole != 0, ring.count},
                        1);
    }
    answer_add_points(reply, polygons->vertices, polygons->vertex_count);
    return 0;
}

static shape_list shapes_of(arena *memory, const answer *reply) {
    const ring_row *rows = (const ring_row *)reply->indexes;
    nearlab_shape *shapes = arena_allocate(memory, reply->rows, sizeof *shapes), *end = shapes;
    nearlab_ring *rings = arena_allocate(memory, reply->rows, sizeof *rings);
    for (size_t r = 0, used = 0; r < reply->rows; used += rows[r++].count) {
        if (r == 0 || rows[r].feature != rows[r - 1].feature || rows[r].other != rows[r - 1].other)
            *end++ = (nearlab_shape){{reply->points + used, 0, rings + r, 0},
                                     rows[r].feature,
                                     rows[r].other,
                                     (nearlab_rounding)rows[r].rounding};
        nearlab_polygons *polygons = &end[-1].polygons;
        rings[r] = (nearlab_ring){(nearlab_index)polygons->vertex_count, rows[r].count,
                                  rows[r].feature, (int)rows[r].is_hole};
        polygons->vertex_count += rows[r].count;
        polygons->ring_count += rows[r].count > 0;
    }
    return (shape_list){shapes, (size_t)(end - shapes)};
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    const nearlab_polygons first = polygons_of(question->map),
                           second = polygons_of(question->other_map ? question->other_map
                                                                    : question->map);
    reply->rows = reply->point_count = 0;
    return kind->id == NL_TASK_KERNEL ? nearlab_kernel(&first, options, keep_shape, reply)
           : kind->id == NL_TASK_VISIBILITY
               ? nearlab_visibility(&first, question->viewpoint, options, keep_shape, reply)
               : nearlab_intersect(&first, &second, options, keep_shape, reply);
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    const nearlab_polygons first = polygons_of(question->map),
                           second = polygons_of(question->other_map ? question->other_map
                                                                    : question->map);
    const shape_list given = shapes_of(&memory, reply);
    const verdict ruling = kind->id == NL_TASK_KERNEL ? oracle_kernels(&first, given)
                           : kind->id == NL_TASK_VISIBILITY
                               ? oracle_visibility(&first, question->viewpoint, given)
                               : oracle_intersections(&first, &second, given);
    arena_release(&memory);
    return ruling;
}

static void write_shape(feature_writer *w, const problem *question, const nearlab_shape *shape) {
    static const char *const roundings[] = {
        [NEARLAB_MENDED] = "mended", [NEARLAB_INVALID] = "invalid"};
    const nearlab_polygons *polygons = &shape->polygons;
    feature_begin(w);
    name_feature(w, question, 0, shape->feature);
    if (question->other_map)
        name_feature(w, question, 1, shape->other);
    else
        feature_number(w, "polygon", shape->other);
    if (shape->rounding != NEARLAB_ROUNDED)
        feature_text(w, "rounding", roundings[shape->rounding]);
    if (polygons->vertex_count < 3)
        feature_line(w, polygons->vertices, polygons->vertex_count);
    else
        feature_polygons(w, polygons);
}

static void tell_of_rounding(shape_list all) {
    size_t counts[NEARLAB_INVALID + 1] = {0};
    for (size_t i = 0; i < all.count; i++)
        counts[all.shapes[i].rounding]++;
    if (counts[NEARLAB_MENDED])
        tell("rounding made edges touch or cross in %zu of %zu shapes; they were mended, and have "
             "the property rounding=mended",
             counts[NEARLAB_MENDED], all.count);
    if (counts[NEARLAB_INVALID])
        tell("warning: %zu of %zu shapes could not be mended after rounding, so their edges may "
             "cross; they have the property rounding=invalid",
             counts[NEARLAB_INVALID], all.count);
}

static void write_shapes(const task *kind, const problem *question, const answer *reply,
                         output *file) {
    arena memory = {0};
    const shape_list all = shapes_of(&memory, reply);
    feature_writer w = features_begin(file->stream, question->map->crs);
    for (size_t i = 0; i < all.count; i++)
        write_shape(&w, question, &all.shapes[i]);
    features_end(&w);
    tell_of_rounding(all);
    size_t shells = 0;
    for (size_t r = 0; r < question->map->ring_count; r++)
        shells += !question->map->rings[r].is_hole;
    if (kind->id == NL_TASK_KERNEL && all.count < shells)
        tell("%zu of %zu polygons have no kernel, as no point sees all of them", shells - all.count,
             shells);
    arena_release(&memory);
}

static void draw_rings(const problem *question, const answer *reply, sketch *picture,
                       const char *title) {
    const ring_row *rows = (const ring_row *)reply->indexes;
    draw_map(question->map, picture, question->other_map ? "the first map" : "the map");
    if (question->other_map)
        draw_map(question->other_map, picture, "the second");
    sketch_layer(picture, SKETCH_BOLD, title);
    for (size_t r = 0, used = 0; r < reply->rows; used += rows[r++].count)
        sketch_ring(picture, reply->points + used, rows[r].count);
}

static void draw_visibility(const problem *question, const answer *reply, sketch *picture) {
    draw_rings(question, reply, picture, "what is seen");
    sketch_layer(picture, SKETCH_MARKS, "the viewpoint");
    sketch_mark(picture, question->viewpoint);
}

static void draw_kernels(const problem *question, const answer *reply, sketch *picture) {
    draw_rings(question, reply, picture, "kernels");
}

static void draw_intersections(const problem *question, const answer *reply, sketch *picture) {
    draw_rings(question, reply, picture, "their intersection");
    picture->zooms = true;
}

/* Within the middle one of the triangles, but for rounding. */
static void choose_viewpoint(arena *memory, const task *kind, problem *question) {
    complete_polygon(memory, kind, question);
    const witness all = triangles_of(memory, question->map);
    if (all.count == 0)
        return;
    const nearlab_triangle t = all.triangles[all.count / 2];
    const nearlab_point *at = question->set.points;
    question->viewpoint = (nearlab_point){at[t.a].x / 2 + at[t.b].x / 4 + at[t.c].x / 4,
                                          at[t.a].y / 2 + at[t.b].y / 4 + at[t.c].y / 4};
}

/* The second map is the first, turned about the middle of its box, to first order in the angle. */
static void turn_copy(arena *memory, const task *kind, problem *question) {
    complete_polygon(memory, kind, question);
    map *copy = arena_allocate(memory, 1, sizeof *copy);
    *copy = *question->map;
    copy->vertices.points = arena_allocate(memory, copy->vertices.count, sizeof(nearlab_point));
    const nearlab_point middle =
        point_in_box(box_around(&question->set, 0), (nearlab_point){0.5, 0.5});
    const double angle = kind->settings[TASK_ANGLE];
    for (size_t i = 0; i < copy->vertices.count; i++) {
        const nearlab_point p = question->set.points[i], moved = {p.x - angle * (p.y - middle.y),
                                                                  p.y + angle * (p.x - middle.x)};
        copy->vertices.points[i] = isfinite(moved.x) && isfinite(moved.y) ? moved : p;
    }
    question->other_map = copy;
}

#define OF_SHAPES                                                                                  \
    .row_noun = "ring", .width = WIDTH, ON_MAPS, .solve = solve, .judge = judge,                   \
    .write = write_shapes

const task visibility_task = {.name = "visibility",
                              .id = NL_TASK_VISIBILITY,
                              OF_SHAPES,
                              .complete = choose_viewpoint,
                              .draw = draw_visibility};
const task kernel_task = {.name = "kernel",
                          .id = NL_TASK_KERNEL,
                          OF_SHAPES,
                          .complete = complete_polygon,
                          .draw = draw_kernels};
const task intersect_task = {.name = "intersect",
                             .id = NL_TASK_INTERSECT,
                             OF_SHAPES,
                             .setting_names = "angle",
                             .settings = {[TASK_ANGLE] = 1e-14},
                             .complete = turn_copy,
                             .draw = draw_intersections};
