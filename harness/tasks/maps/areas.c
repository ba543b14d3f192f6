#include "harness/tasks/maps/areas.h"

#include "harness/model/frames.h"
#include "harness/oracle/rings.h"

#include <math.h>

static int add_area(void *total, const nearlab_shape *shape) {
    *(double *)total += area_of_polygons(&shape->polygons);
    return 0;
}

double area_of_polygons(const nearlab_polygons *polygons) {
    exact scratch;
    exact_init(&scratch);
    mpf_set_ui(scratch.total, 0);
    for (size_t r = 0; r < polygons->ring_count; r++) {
        area_of_ring(&scratch, scratch.lift, polygons->vertices, polygons->rings[r]);
        mpf_abs(scratch.lift, scratch.lift);
        (polygons->rings[r].is_hole ? mpf_sub : mpf_add)(scratch.total, scratch.total,
                                                         scratch.lift);
    }
    long exponent;
    const double fraction = mpf_get_d_2exp(&exponent, scratch.total);
    exact_clear(&scratch);
    return ldexp(fraction, (int)exponent - 1);
}

/* Returns whether the receiver has stopped it. */
static bool intersect(const nearlab_polygons *first, const nearlab_index *first_parts,
                      const nearlab_polygons *second, const nearlab_index *second_parts,
                      nearlab_shape_receiver *receive, void *context) {
    const nearlab_options options = {.size = sizeof options, .threads = 1};
    const nearlab_status status = nearlab_intersect_parts(first, first_parts, second, second_parts,
                                                          &options, receive, context);
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    return status == NEARLAB_STOPPED;
}

/* Its intersection with a box round it, which has the valid form. */
static void trace(const nearlab_polygons *polygons, const nearlab_index *parts,
                  nearlab_shape_receiver *receive, void *context) {
    const nearlab_box bounds = box_of_rings(polygons);
    const nearlab_box box = box_with_margin(
        &(point_set){.points = (nearlab_point[]){bounds.low, bounds.high}, .count = 2});
    const nearlab_point corners[] = {
        box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    const nearlab_polygons window = {corners, COUNT_OF(corners),
                                     &(nearlab_ring){.count = COUNT_OF(corners)}, 1};
    intersect(polygons, parts, &window, NULL, receive, context);
}

double area_of_feature(const map *m, const nearlab_index *parts, nearlab_index feature) {
    arena memory = {0};
    const nearlab_polygons own = map_feature_polygons(m, feature),
                           alone = rings_alone(&memory, &own);
    double area = 0;
    trace(&alone, parts + (own.rings - m->rings), add_area, &area);
    arena_release(&memory);
    return area;
}

typedef struct kept_shape {
    arena *memory;
    nearlab_polygons polygons;
} kept_shape;

static int keep_shape(void *context, const nearlab_shape *shape) {
    kept_shape *kept = context;
    if (shape->polygons.ring_count == 0)
        return 0;
    kept->polygons = rings_alone(kept->memory, &shape->polygons);
    const size_t count = kept->polygons.vertex_count;
    kept->polygons.vertices = memcpy(arena_allocate(kept->memory, count, sizeof(nearlab_point)),
                                     kept->polygons.vertices, count * sizeof(nearlab_point));
    return 0;
}

nearlab_polygons united_features(arena *memory, const map *m) {
    nearlab_ring *rings = arena_allocate(memory, m->ring_count, sizeof *rings);
    for (size_t r = 0; r < m->ring_count; r++) {
        rings[r] = m->rings[r];
        rings[r].feature = 0;
    }
    kept_shape kept = {.memory = memory};
    if (m->ring_count > 0)
        trace(&(nearlab_polygons){m->vertices.points, m->vertices.count, rings, m->ring_count},
              map_parts(memory, m, true), keep_shape, &kept);
    return kept.polygons;
}

static int stop_at_area(void *context, const nearlab_shape *shape) {
    return shape->polygons.ring_count > 0;
}

/* Among the polygons of some rings. It halves them, and looks within the halves first, so that
 * polygons which overlap everywhere are found out in a small intersection. */
static bool any_two_overlap(const map *m, size_t first, size_t end, const size_t *shells) {
    if (end - first < 2)
        return false;
    const size_t borders[] = {first, (first + end) / 2, end};
    if (any_two_overlap(m, first, borders[1], shells) ||
        any_two_overlap(m, borders[1], end, shells))
        return true;
    arena memory = {0};
    nearlab_polygons halves[2];
    for (int i = 0; i < 2; i++)
        halves[i] =
            rings_alone(&memory, &(nearlab_polygons){m->vertices.points, m->vertices.count,
                                                     m->rings + shells[borders[i]],
                                                     shells[borders[i + 1]] - shells[borders[i]]});
    const bool overlap = boxes_meet(box_of_rings(&halves[0]), box_of_rings(&halves[1])) &&
                         intersect(&halves[0], NULL, &halves[1], NULL, stop_at_area, NULL);
    arena_release(&memory);
    return overlap;
}

nearlab_index first_feature_with_overlap(const map *m) {
    arena memory = {0};
    const nearlab_index *members = map_parts(&memory, m, false);
    size_t *shells = arena_allocate(&memory, m->ring_count + 1, sizeof *shells), count = 0;
    for (size_t r = 0; r <= m->ring_count; r++) {
        shells[count] = r;
        count += r < m->ring_count && !m->rings[r].is_hole;
    }
    nearlab_index found = NEARLAB_NONE;
    for (size_t first = 0, end = 0; found == NEARLAB_NONE && first < count; first = end) {
        const nearlab_index feature = m->rings[shells[first]].feature;
        while (end < count && m->rings[shells[end]].feature == feature &&
               members[shells[end]] == members[shells[first]])
            end++;
        found = any_two_overlap(m, first, end, shells) ? feature : NEARLAB_NONE;
    }
    arena_release(&memory);
    return found;
}

bool warn_of_overlapping_parts(arena *memory, problem *question, program_error *error) {
    if (settings_find(&question->task->given, fill_by_union.name)->of)
        return true;
    for (const input_value *in = question->inputs; in < question->inputs + MOST_INPUTS; in++) {
        const nearlab_index feature = in->map ? first_feature_with_overlap(in->map) : NEARLAB_NONE;
        if (feature != NEARLAB_NONE)
            tell(
                "%s: warning: the polygons of feature %u overlap, and perhaps those of later ones; "
                "%s",
                in->path, feature,
                unites_polygons(question)
                    ? "here it is their union, and with --fill even-odd a place in two of them is "
                      "outside"
                    : "here a place in two of them is outside, and with --fill union it is inside");
    }
    return true;
}
