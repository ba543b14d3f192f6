/* Simplifying a map: row i holds the levels that vertex i is in. */
#include "harness/oracle/places.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>

static nearlab_map map_of(const problem *question) {
    const map *m = question->map;
    return (nearlab_map){m->vertices.points, m->vertices.count, m->edges,
                         m->edge_count,      m->kept.points,    m->kept.count};
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    const nearlab_map given = map_of(question);
    reply->rows = given.vertex_count;
    return nearlab_simplify(&given, &question->detail, options, reply->indexes, &reply->crossings);
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    verdict ruling = {0};
    for (size_t level = 0; level < question->detail.level_count && !ruling.wrong; level++)
        ruling = oracle_simplified(question->map, reply->indexes, UINT32_C(1) << level,
                                   question->detail.tolerances[level]);
    return ruling;
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return plugin->simplify;
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    const nearlab_map given = map_of(question);
    reply->rows = given.vertex_count;
    if (question->detail.level_count > 1)
        return NEARLAB_BAD_ARGUMENT;
    return plugin->simplify(call, &given, question->detail.tolerances[0], reply->indexes);
}

/* Bare points make two lines from left to right, one through the lower half and one through the
 * upper, with every fifth point kept. */
static const map *map_through(arena *memory, const point_set *set) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    const places all = places_of(memory, set);
    const double middle = point_in_box(box_around(set, 0), (nearlab_point){0.5, 0.5}).y;
    for (int upper = 0; upper < 2; upper++) {
        const nearlab_index first = (nearlab_index)m->vertices.count;
        for (size_t p = 0; p < all.count; p++) {
            if ((all.items[p].at.y > middle) != upper)
                continue;
            if (p % 5 == 4)
                map_keep(memory, m, all.items[p].at);
            else
                *APPEND(memory, m->vertices.points, m->vertices.count) = all.items[p].at;
        }
        map_end_path(memory, m, first, false, span_of(""));
    }
    return m;
}

/* The usual tolerance is a thousandth of a map's longer side, or a fifth of that of bare points. */
static void complete(arena *memory, const task *kind, problem *question) {
    const nearlab_box box = box_around(&question->set, 0);
    const double share = question->map ? 0.001 : 0.2, given = kind->settings[TASK_TOLERANCE];
    double *tolerance = arena_allocate(memory, 1, sizeof *tolerance);
    *tolerance = isnan(given) ? fmax(share * box.high.x - share * box.low.x,
                                     share * box.high.y - share * box.low.y)
                              : given;
    if (!question->map)
        *question = problem_of_map(map_through(memory, &question->set));
    question->detail = (nearlab_detail){
        .size = sizeof question->detail, .tolerances = tolerance, .level_count = 1};
}

static void draw_level(const map *m, const uint32_t *levels, uint32_t bit, sketch *picture) {
    for (const map_path *path = m->paths; path < m->paths + m->path_count; path++) {
        const nearlab_point *first = NULL, *last = NULL;
        for (size_t v = path->first; v < path->first + path->count; v++) {
            if (levels && !(levels[v] & bit))
                continue;
            if (last)
                sketch_segment(picture, *last, m->vertices.points[v]);
            last = &m->vertices.points[v];
            first = first ? first : last;
        }
        if (path->is_ring && last)
            sketch_segment(picture, *last, *first);
    }
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    picture->set = &question->map->kept;
    sketch_layer(picture, SKETCH_LINES, "before");
    draw_level(question->map, NULL, 0, picture);
    for (size_t level = 0; level < question->detail.level_count; level++) {
        sketch_layer(
            picture, SKETCH_BOLD,
            arena_format(&picture->memory, "after, within %g", question->detail.tolerances[level]));
        draw_level(question->map, reply->indexes, UINT32_C(1) << level, picture);
    }
}

const task simplify_task = {
    .name = "simplify",
    .id = NL_TASK_SIMPLIFY,
    .width = 1,
    .rows_per_point = 1,
    .setting_names = "tolerance",
    .settings = {[TASK_TOLERANCE] = (double)NAN},
    .complete = complete,
    .solve = solve,
    .judge = judge,
    .is_offered = is_offered,
    .delegate = delegate,
    ON_MAPS,
    .draw = draw,
};
