#include "harness/tasks/maps/maps.h"

#include "algos/spatial/box.h"
#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"
#include "harness/oracle/places.h"

#include <stdlib.h>

static int keep_last_neighbours(void *edges, const nearlab_pair *pairs, size_t count) {
    for (size_t i = 0; i < count; i++)
        ((nearlab_pair *)edges)[pairs[i].a] = pairs[i];
    return 0;
}

void derive_segments_of_points(arena *memory, problem *question) {
    if (map_of(question))
        return;
    const point_set *set = points_of(question);
    map *m = arena_allocate(memory, 1, sizeof *m);
    *m = (map){*set, .edges = arena_allocate(memory, set->count, sizeof *m->edges),
               .edge_count = set->count};
    nearlab_search *search;
    if (nearlab_search_build(set->points, set->count, NULL, &search) != NEARLAB_OK ||
        nearlab_knn(search, NULL, NEARLAB_EACH_POINT, 3, NULL, keep_last_neighbours, m->edges) !=
            NEARLAB_OK)
        die_of_memory();
    nearlab_search_free(search);
    question->inputs[0] = map_input(m);
}

static int compare_by_yx(const void *left, const void *right) {
    return compare_by_xy(nl_transposed(((const place *)left)->at),
                         nl_transposed(((const place *)right)->at));
}

/* Up on the right of the line from the lowest place to the highest, and down on its left. Those on
 * the line go to a side that has no others, if there is one. */
void derive_polygon(arena *memory, problem *question) {
    if (map_of(question))
        return;
    map *m = arena_allocate(memory, 1, sizeof *m);
    const places all = places_of(memory, points_of(question));
    qsort(all.items, all.count, sizeof *all.items, compare_by_yx);
    int *sides = arena_allocate(memory, all.count, sizeof *sides);
    bool has_side[3] = {false};
    for (size_t i = 0; i < all.count; i++) {
        sides[i] = nearlab_orient(all.items[0].at, all.items[all.count - 1].at, all.items[i].at);
        has_side[1 + sides[i]] = true;
    }
    for (size_t step = 0; (has_side[0] || has_side[2]) && step < 2 * all.count; step++) {
        const bool is_left = step >= all.count;
        const size_t i = is_left ? 2 * all.count - 1 - step : step;
        if ((sides[i] ? sides[i] > 0 : !has_side[2]) == is_left)
            *APPEND(memory, m->vertices.points, m->vertices.count) = all.items[i].at;
    }
    m->feature_count = 1;
    map_end_path(memory, m, 0, true, span_of(""));
    question->inputs[0] = map_input(m);
}

void derive_plane_graph(arena *memory, problem *question) {
    enum { TRIANGLES_AN_EDGE = 3 };
    if (map_of(question))
        return;
    const point_set *set = points_of(question);
    const witness mesh = witness_for(memory, set);
    bool *has_edge = arena_allocate(memory, set->count, sizeof *has_edge);
    map *m = arena_allocate(memory, 1, sizeof *m);
    for (size_t t = 0; t < mesh.count; t += TRIANGLES_AN_EDGE) {
        const nearlab_index ends[] = {mesh.triangles[t].b, mesh.triangles[t].c};
        for (int i = 0; i < 2; i++) {
            *APPEND(memory, m->vertices.points, m->vertices.count) = set->points[ends[i]];
            has_edge[ends[i]] = true;
        }
        m->feature_count++;
        map_end_path(memory, m, (nearlab_index)m->vertices.count - 2, false, span_of(""));
    }
    for (size_t i = 0; i < set->count; i++) {
        m->feature_count += !has_edge[i];
        if (!has_edge[i])
            map_add_lone_point(memory, m, set->points[i]);
    }
    question->inputs[0] = map_input(m);
}

void derive_map_queries(arena *memory, problem *question) {
    const map *m = map_of(question);
    const nearlab_box box = box_around(m->vertices.count ? &m->vertices : &m->lone, 0);
    const point_set *queries = add_uniform_queries(memory, question, query_count_of(question));
    for (size_t i = 0; i < queries->count; i++) {
        nearlab_point *p = &queries->points[i];
        if (i % 8 > 0 || m->edge_count == 0) {
            *p = point_in_box(box, *p);
            continue;
        }
        const nearlab_pair edge = m->edges[(size_t)(p->x * (double)m->edge_count) % m->edge_count];
        const nearlab_point a = m->vertices.points[edge.a], b = m->vertices.points[edge.b];
        *p = i % 16 ? a : (nearlab_point){a.x / 2 + b.x / 2, a.y / 2 + b.y / 2};
    }
}

void sketch_whole_map(sketch *picture, const map *m) {
    sketch_map(picture, m, "the map");
    picture->set = &m->lone;
    picture->set_title = "its lone points";
}
