#include "harness/tasks/maps/maps.h"

#include "harness/oracle/places.h"

#include <stdlib.h>

problem problem_of_map(const map *m) {
    return (problem){.set = m->vertices, .map = m};
}

static bool read_poly(arena *memory, const char *path, const read_options *reading, map *m,
                      program_error *error) {
    if (!points_read(memory, path, reading, &m->vertices, error))
        return false;
    m->edges = m->vertices.source.segments;
    m->edge_count = m->vertices.source.segment_count;
    m->vertices.source = (point_source){0};
    return true;
}

bool load_map(arena *memory, const char *path, const read_options *reading, problem *question,
              program_error *error) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    const bool is_poly = reading->format
                             ? is_same(reading->format, "poly")
                             : has_suffix(path, ".poly") || has_suffix(path, ".poly.gz");
    const bool done = is_poly ? read_poly(memory, path, reading, m, error)
                              : map_read(memory, path, layer_of(reading), m, error);
    *question = problem_of_map(m);
    return done;
}

problem pose_map(arena *memory, const task *kind, const char *dataset, size_t n, uint64_t seed) {
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        die_of_memory();
    map_generate(dataset, n, seed, stream);
    map *m = arena_allocate(memory, 1, sizeof *m);
    program_error error;
    if (fclose(stream) != 0)
        die_of_memory();
    if (!map_parse(memory, &(input){dataset, {text, length}}, m, &error))
        die_of(&error);
    free(text); /* it is never written back */
    return problem_of_map(m);
}

static int keep_last_neighbours(void *edges, const nearlab_pair *pairs, size_t count) {
    for (size_t i = 0; i < count; i++)
        ((nearlab_pair *)edges)[pairs[i].a] = pairs[i];
    return 0;
}

void complete_segments(arena *memory, const task *kind, problem *question) {
    if (question->map)
        return;
    const point_set *set = &question->set;
    map *m = arena_allocate(memory, 1, sizeof *m);
    *m = (map){*set, .edges = arena_allocate(memory, set->count, sizeof *m->edges),
               .edge_count = set->count};
    nearlab_search *search;
    if (nearlab_search_build(set->points, set->count, NULL, &search) != NEARLAB_OK ||
        nearlab_knn(search, NULL, NEARLAB_EACH_POINT, 3, NULL, keep_last_neighbours, m->edges) !=
            NEARLAB_OK)
        die_of_memory();
    nearlab_search_free(search);
    question->map = m;
}

static int compare_by_yx(const void *left, const void *right) {
    return compare_by_xy(nl_transposed(((const place *)left)->at),
                         nl_transposed(((const place *)right)->at));
}

/* Up on the right of the line from the lowest place to the highest, and down on its left. Those on
 * the line go to a side that has no others, if there is one. */
void complete_polygon(arena *memory, const task *kind, problem *question) {
    if (question->map)
        return;
    map *m = arena_allocate(memory, 1, sizeof *m);
    const places all = places_of(memory, &question->set);
    qsort(all.items, all.count, sizeof *all.items, compare_by_yx);
    int *sides = arena_allocate(memory, all.count, sizeof *sides);
    bool has_side[3] = {false};
    for (size_t i = 0; i < all.count; i++)
        has_side[1 + (sides[i] = nearlab_orient(all.items[0].at, all.items[all.count - 1].at,
                                                all.items[i].at))] = true;
    for (size_t step = 0; (has_side[0] || has_side[2]) && step < 2 * all.count; step++) {
        const bool is_left = step >= all.count;
        const size_t i = is_left ? 2 * all.count - 1 - step : step;
        if ((sides[i] ? sides[i] > 0 : !has_side[2]) == is_left)
            *APPEND(memory, m->vertices.points, m->vertices.count) = all.items[i].at;
    }
    map_end_path(memory, m, 0, true, span_of(""));
    question->map = m;
    question->set = m->vertices;
}

witness triangles_of(arena *memory, const map *m) {
    const nearlab_polygons polygons = polygons_of(m);
    nearlab_triangle *triangles = arena_allocate(memory, 3 * m->vertices.count, sizeof *triangles);
    size_t count;
    const nearlab_status status = nearlab_triangulate(&polygons, NULL, triangles, &count);
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    return (witness){triangles, status == NEARLAB_OK ? count : 0};
}

void draw_map(const map *m, sketch *picture, const char *title) {
    static const point_set no_points;
    picture->set = &no_points;
    sketch_layer(picture, SKETCH_LINES, title);
    for (size_t i = 0; i < m->edge_count; i++)
        sketch_segment(picture, m->vertices.points[m->edges[i].a],
                       m->vertices.points[m->edges[i].b]);
}

void name_feature(feature_writer *w, const problem *question, int side, nearlab_index feature) {
    const char **ids = question->style.feature_ids[side];
    feature_number(w, side ? "other_feature" : "feature", feature);
    if (ids)
        feature_text(w, side ? "other_id" : "id", ids[feature]);
}
