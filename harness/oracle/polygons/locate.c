/* A ray from each query tells the parts that hold it. */
#include "harness/oracle/area_index.h"
#include "harness/oracle/oracle.h"

#include <stdlib.h>

typedef struct locator {
    arena memory;
    exact scratch;
    area_index area;
    nearlab_location *rows; /* of the last query */
    size_t count;
} locator;

static void locator_init(locator *l, parted_polygons layer) {
    *l = (locator){0};
    exact_init(&l->scratch);
    l->area = area_index_of(&l->memory, &l->scratch, layer.polygons, layer.parts);
    l->rows = arena_allocate(&l->memory, layer.polygons->ring_count, sizeof *l->rows);
}

static void locator_clear(locator *l) {
    exact_clear(&l->scratch);
    arena_release(&l->memory);
}

static int compare_parts(const void *left, const void *right) {
    const part_state *a = left, *b = right;
    return (a->first_ring > b->first_ring) - (a->first_ring < b->first_ring);
}

static void find_rows(locator *l, nearlab_point p) {
    area_index_find_at(&l->area, p);
    qsort(l->area.found, l->area.found_count, sizeof *l->area.found, compare_parts);
    l->count = 0;
    for (const part_state *part = l->area.found; part < l->area.found + l->area.found_count;
         part++) {
        const nearlab_index feature = l->area.rings[part->first_ring].feature;
        if (l->count == 0 || l->rows[l->count - 1].feature != feature) {
            l->rows[l->count] = (nearlab_location){.feature = feature, .is_on_boundary = true};
            l->count++;
        }
        l->rows[l->count - 1].is_on_boundary &= part->has_on_edge;
    }
}

static bool are_right(const locator *l, const nearlab_location *rows, size_t count) {
    bool is_same = count == l->count;
    for (size_t i = 0; is_same && i < count; i++)
        is_same = rows[i].feature == l->rows[i].feature &&
                  rows[i].is_on_boundary == l->rows[i].is_on_boundary;
    return is_same;
}

verdict oracle_locations(parted_polygons layer, const point_set *queries,
                         const nearlab_location *rows, size_t count) {
    verdict result = {0};
    locator l;
    locator_init(&l, layer);
    size_t end = 0;
    for (size_t q = 0, first = 0; q < queries->count; q++, first = end) {
        const nearlab_point p = queries->points[q];
        find_rows(&l, p);
        while (end < count && rows[end].query == q)
            end++;
        if (!are_right(&l, rows + first, end - first))
            verdict_wrong_row(&result, q,
                              "query %zu, at (%.17g, %.17g), has other features or boundaries", q,
                              p.x, p.y);
    }
    if (end < count)
        verdict_wrong(&result, "row %zu is out of order, or of no query", end);
    locator_clear(&l);
    return result;
}

verdict oracle_location_counts(parted_polygons layer, size_t feature_count,
                               const point_set *queries, const location_count *rows, size_t count) {
    verdict result = {0};
    locator l;
    locator_init(&l, layer);
    location_count *right = arena_allocate(&l.memory, feature_count, sizeof *right);
    for (size_t q = 0; q < queries->count; q++) {
        find_rows(&l, queries->points[q]);
        for (const nearlab_location *row = l.rows; row < l.rows + l.count; row++) {
            right[row->feature].count++;
            right[row->feature].on_boundary += row->is_on_boundary;
        }
    }
    if (count != feature_count)
        verdict_wrong(&result, "there are %zu rows for %zu features", count, feature_count);
    for (size_t f = 0; count == feature_count && f < count; f++)
        if (rows[f].feature != f || rows[f].count != right[f].count ||
            rows[f].on_boundary != right[f].on_boundary)
            verdict_wrong_row(&result, f,
                              "feature %zu holds %u queries, %u of them on its boundary", f,
                              right[f].count, right[f].on_boundary);
    locator_clear(&l);
    return result;
}
