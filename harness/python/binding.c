/* What the Python package needs beside nearlab.h: receivers that fill arrays, and loops over the
 * predicates. They run without Python's lock, and know nothing of Python. */
#include "harness/python/binding.h"

#include <stdlib.h>
#include <string.h>

const char *binding_version(void) {
    return NEARLAB_VERSION;
}

int binding_make_room(binding_list *list, size_t count, size_t size) {
    if (list->count + count > list->capacity) {
        const size_t capacity = 2 * list->count + count;
        char *larger = realloc(list->items, capacity * size);
        list->out_of_memory = !larger;
        if (!larger)
            return 0;
        list->items = larger;
        list->capacity = capacity;
    }
    return 1;
}

static int add_items(binding_list *list, const void *items, size_t count, size_t size) {
    if (!binding_make_room(list, count, size))
        return 1;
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

int binding_collect_tetrahedra(void *list, const nearlab_tetrahedron *tetrahedra, size_t count) {
    return add_items(list, tetrahedra, count, sizeof *tetrahedra);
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

int binding_collect_near_segments(void *list, const nearlab_near_segment *found, size_t count) {
    return add_items(list, found, count, sizeof *found);
}

int binding_collect_edges(void *list, const nearlab_voronoi_edge *edges, size_t count,
                          const nearlab_point *corners) {
    for (const nearlab_voronoi_edge *edge = edges; edge < edges + count; edge++)
        for (nearlab_index position = 0; position < edge->count; position++) {
            const struct {
                nearlab_voronoi_edge edge;
                nearlab_index position;
                nearlab_point point;
            } item = {*edge, position, corners[edge->first + position]};
            if (add_items(list, &item, 1, sizeof item))
                return 1;
        }
    return 0;
}

int binding_collect_path(void *list, const nearlab_path *path) {
    const double head[] = {path->length, path->largest_radius};
    return add_items(list, head, 1, sizeof head) ||
           add_items(list, path->corners, path->count, sizeof head);
}

void binding_release(binding_list *list) {
    free(list->items);
    *list = (binding_list){0};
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
