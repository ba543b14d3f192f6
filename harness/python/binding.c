/* What the Python package needs beside nearlab.h: receivers that fill arrays, and loops over the
 * predicates. They run without Python's lock, and know nothing of Python. */
#include "harness/python/binding.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *binding_version(void) {
    return NEARLAB_VERSION;
}

static int add_items(binding_list *list, const void *items, size_t count, size_t size) {
    if (list->count + count > list->capacity) {
        const size_t capacity = 2 * list->count + count;
        char *larger = realloc(list->items, capacity * size);
        list->out_of_memory = !larger;
        if (!larger)
            return 1;
        list->items = larger;
        list->capacity = capacity;
    }
    if (count > 0)
        memcpy(list->items + list->count * size, items, count * size);
    list->count += count;
    return 0;
}

int binding_collect_pairs(void *list, const nearlab_pair *pairs, size_t count) {
    return add_items(list, pairs, count, sizeof *pairs);
}

int binding_collect_crossings(void *list, const nearlab_crossing *crossings, size_t count) {
    return add_items(list, crossings, count, sizeof *crossings);
}

int binding_collect_pieces(void *list, const nearlab_piece *pieces, size_t count) {
    return add_items(list, pieces, count, sizeof *pieces);
}

int binding_collect_locations(void *list, const nearlab_location *locations, size_t count) {
    return add_items(list, locations, count, sizeof *locations);
}

int binding_collect_shape(void *list, const nearlab_shape *shape) {
    const nearlab_polygons *polygons = &shape->polygons;
    const uint32_t head[] = {shape->feature, shape->other, shape->rounding,
                             (uint32_t)polygons->ring_count};
    _Static_assert(sizeof head == sizeof(nearlab_ring) && sizeof head == sizeof(nearlab_point),
                   "all are items of one list");
    return add_items(list, head, 1, sizeof head) ||
           add_items(list, polygons->rings, polygons->ring_count, sizeof head) ||
           add_items(list, polygons->vertices, polygons->vertex_count, sizeof head);
}

void binding_release(binding_list *list) {
    free(list->items);
    *list = (binding_list){0};
}

typedef struct table {
    const nearlab_point *points, *queries;
    size_t point_count, query_count, k;
    const nearlab_options *options;
    intptr_t *indexes;
    double *distances;
    size_t next; /* the first cell that is not filled */
} table;

static void pad_up_to(table *t, size_t cell) {
    while (t->next < cell)
        t->indexes[t->next++] = (intptr_t)t->point_count;
}

/* The first so many of the distances from that cell on are those of the pairs, side by side. They
 * move to their cells from the last one back, which overwrites none that is still needed. */
static void spread_distances(const table *t, size_t first, size_t count) {
    for (size_t cell = t->next; cell > first + count; cell--)
        t->distances[cell - 1] = t->indexes[cell - 1] == (intptr_t)t->point_count
                                     ? HUGE_VAL
                                     : t->distances[first + --count];
}

static int fill_table(void *context, const nearlab_pair *pairs, size_t count) {
    table *t = context;
    const size_t first = t->next;
    nearlab_distances(t->queries, t->query_count, t->points, t->point_count, pairs, count,
                      t->options, t->distances + first);
    for (size_t i = 0; i < count; i++) {
        pad_up_to(t, pairs[i].a * t->k);
        t->indexes[t->next++] = pairs[i].b;
    }
    spread_distances(t, first, count);
    return 0;
}

nearlab_status binding_nearest(const nearlab_search *search, const nearlab_point *points,
                               size_t point_count, const nearlab_point *queries, size_t query_count,
                               size_t k, double bound, const nearlab_options *options,
                               intptr_t *indexes, double *distances) {
    table t = {points, queries, point_count, query_count, k, options, indexes, distances, 0};
    const nearlab_status status = nearlab_knn_within(search, queries, query_count, k, bound,
                                                     NEARLAB_OPEN_DISC, options, fill_table, &t);
    const size_t filled = t.next;
    pad_up_to(&t, status == NEARLAB_OK ? query_count * k : 0);
    spread_distances(&t, filled, 0);
    return status;
}

void binding_points(const nearlab_dynamic *index, const nearlab_index *ids, size_t count,
                    nearlab_point *points) {
    for (size_t i = 0; i < count; i++)
        points[i] = nearlab_dynamic_point(index, ids[i]);
}

void binding_orient(const nearlab_point *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0; i < count; i++)
        signs[i] = (int8_t)nearlab_orient(p[0][i], p[1][i], p[2][i]);
}

void binding_incircle(const nearlab_point *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0; i < count; i++)
        signs[i] = (int8_t)nearlab_incircle(p[0][i], p[1][i], p[2][i], p[3][i]);
}

void binding_orient3d(const double *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0, at = 0; i < count; i++, at += 3)
        signs[i] = (int8_t)nearlab_orient3d(p[0] + at, p[1] + at, p[2] + at, p[3] + at);
}

void binding_insphere(const double *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0, at = 0; i < count; i++, at += 3)
        signs[i] = (int8_t)nearlab_insphere(p[0] + at, p[1] + at, p[2] + at, p[3] + at, p[4] + at);
}

static nearlab_point point_at(const double *coordinates, size_t position) {
    return (nearlab_point){coordinates[2 * position], coordinates[2 * position + 1]};
}

void binding_power(const double *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0; i < count; i++)
        signs[i] = (int8_t)nearlab_power(point_at(p[0], i), point_at(p[1], i), point_at(p[2], i),
                                         point_at(p[3], i), p[4][i], p[5][i], p[6][i], p[7][i]);
}

void binding_closer(const nearlab_point *const *p, size_t count, int8_t *signs) {
    for (size_t i = 0; i < count; i++)
        signs[i] = (int8_t)nearlab_closer(p[0][i], p[1][i], p[2][i]);
}
