#include "harness/tasks/paths/terminals.h"

#include "harness/model/frames.h"
#include "harness/oracle/rings.h"

#include <math.h>
#include <stdlib.h>

/* Each is the best of that share of the candidates. */
enum { GRID_SIDE = 32, SHARE = 8 };

const task_setting start_setting = {.name = "from",
                                    .flag = {"--from", NULL, "X,Y", "the start"},
                                    .type = VALUE_POINT,
                                    .is_required = true};
const task_setting goal_setting = {.name = "to",
                                   .flag = {"--to", NULL, "X,Y", "the goal"},
                                   .type = VALUE_POINT,
                                   .is_required = true};

/* It has no rings if there is none. */
static nearlab_polygons largest_polygon(const map *m) {
    const nearlab_polygons all = polygons_of(m);
    nearlab_polygons largest = {0};
    size_t most = 0;
    for (size_t first = 0; first < all.ring_count;) {
        const nearlab_polygons own = rings_from(&all, first, false);
        const nearlab_ring *last = &own.rings[own.ring_count - 1];
        if (last->first + last->count - own.rings->first > most) {
            most = last->first + last->count - own.rings->first;
            largest = own;
        }
        first += own.ring_count;
    }
    return largest;
}

static point_set list_candidates(arena *memory, const map *m, const map_segments *all) {
    const nearlab_polygons polygon = largest_polygon(m);
    nearlab_triangle *triangles = arena_allocate(memory, 3 * m->vertices.count, sizeof *triangles);
    size_t count;
    if (nearlab_triangulate(&polygon, NULL, triangles, &count) != NEARLAB_OK)
        count = 0;
    point_set candidates = {0};
    for (const nearlab_triangle *t = triangles; t < triangles + count; t++) {
        const nearlab_point a = m->vertices.points[t->a], b = m->vertices.points[t->b],
                            c = m->vertices.points[t->c];
        /* Plainer weights would hit the walls of a regular floor. */
        *APPEND(memory, candidates.points, candidates.count) = (nearlab_point){
            0.618 * a.x + 0.236 * b.x + 0.146 * c.x, 0.618 * a.y + 0.236 * b.y + 0.146 * c.y};
    }
    const nearlab_box box = box_with_area(&all->points);
    for (int row = 0; count == 0 && row < GRID_SIDE; row++)
        for (int column = 0; column < GRID_SIDE; column++)
            *APPEND(memory, candidates.points, candidates.count) = point_in_box(
                box, (nearlab_point){(column + 0.382) / GRID_SIDE, (row + 0.618) / GRID_SIDE});
    return candidates;
}

static int compare_along_diagonal(const void *left, const void *right) {
    const nearlab_point *a = left, *b = right;
    const double first = a->x / 2 + a->y / 2, second = b->x / 2 + b->y / 2;
    return first != second ? (first < second ? -1 : 1) : compare_by_xy(*a, *b);
}

static int keep_farthest(void *best, const nearlab_near_segment *found, size_t count) {
    nearlab_near_segment *farthest = best;
    for (size_t i = 0; i < count; i++)
        *farthest = found[i].distance > farthest->distance ? found[i] : *farthest;
    return 0;
}

void derive_terminals(arena *memory, problem *question) {
    arena scratch = {0};
    const map_segments all = segments_of_map(&scratch, map_of(question));
    const point_set candidates = list_candidates(&scratch, map_of(question), &all);
    qsort(candidates.points, candidates.count, sizeof *candidates.points, compare_along_diagonal);
    nearlab_segment_search *search;
    if (nearlab_segment_search_build(all.points.points, all.points.count, all.pairs, all.count,
                                     NULL, &search) != NEARLAB_OK)
        die_of_memory();
    const size_t count = (candidates.count + SHARE - 1) / SHARE;
    for (int is_goal = 0; is_goal < 2; is_goal++) {
        const nearlab_point *own = candidates.points + (is_goal ? candidates.count - count : 0);
        nearlab_near_segment best = {0};
        nearlab_nearest_segments(search, own, count, HUGE_VAL, 0, NULL, keep_farthest, &best);
        if (!is_goal || task_setting_named(question->task, span_of(goal_setting.name)))
            problem_default(question,
                            (setting_value){.of = is_goal ? &goal_setting : &start_setting,
                                            .numbers = {own[best.query].x, own[best.query].y}});
    }
    nearlab_segment_search_free(search);
    arena_release(&scratch);
}
