#include "harness/oracle/rings.h"

#include <math.h>

nearlab_polygons rings_from(const nearlab_polygons *all, size_t first, bool takes_feature) {
    nearlab_polygons part = {all->vertices, all->vertex_count, all->rings + first, 1};
    while (first + part.ring_count < all->ring_count &&
           (takes_feature ? part.rings[part.ring_count].feature == part.rings->feature
                          : part.rings[part.ring_count].is_hole))
        part.ring_count++;
    return part;
}

nearlab_index position_after(const nearlab_polygons *all, size_t first,
                             nearlab_index last_position) {
    return first == 0 || all->rings[first - 1].feature != all->rings[first].feature
               ? 0
               : last_position + 1;
}

void add_edge(arena *memory, segment_tree *list, nearlab_point a, nearlab_point b,
              const void *owner) {
    if (compare_by_xy(a, b) != 0)
        *APPEND(memory, list->items, list->count) = segment_between(a, b, owner);
}

segment_tree edges_of(arena *memory, const nearlab_polygons *polygons) {
    segment_tree list = {0};
    for (size_t r = 0; r < polygons->ring_count; r++) {
        const nearlab_ring *ring = &polygons->rings[r];
        const nearlab_point *at = polygons->vertices + ring->first;
        for (size_t i = 0; i < ring->count; i++)
            add_edge(memory, &list, at[i], at[(i + 1) % ring->count], ring);
    }
    return list;
}

int compare_edges(const void *left, const void *right) {
    const segment *s = left, *t = right;
    const int order = compare_by_xy(s->a, t->a);
    return order ? order : compare_by_xy(s->b, t->b);
}

nearlab_box box_of_rings(const nearlab_polygons *polygons) {
    nearlab_box box = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    for (const nearlab_ring *ring = polygons->rings; ring < polygons->rings + polygons->ring_count;
         ring++)
        for (size_t i = ring->first; i < ring->first + ring->count; i++)
            box = box_joined(box, (nearlab_box){polygons->vertices[i], polygons->vertices[i]});
    return box;
}

void area_of_ring(exact *scratch, mpf_t result, const nearlab_point *vertices, nearlab_ring ring) {
    const nearlab_point *at = vertices + ring.first;
    mpf_set_ui(result, 0);
    for (size_t i = 2; i < ring.count; i++) {
        exact_area(scratch, scratch->minor, at[0], at[i - 1], at[i]);
        mpf_add(result, result, scratch->minor);
    }
}

point_set corners_of(arena *memory, exact *scratch, const nearlab_polygons *polygon) {
    const size_t count = polygon->rings->count;
    const nearlab_point *at = polygon->vertices + polygon->rings->first;
    area_of_ring(scratch, scratch->lift, polygon->vertices, *polygon->rings);
    point_set corners = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t own =
            (mpf_sgn(scratch->lift) > 0) != (polygon->rings->is_hole != 0) ? i : count - 1 - i;
        if (compare_by_xy(at[own], at[(own + 1) % count]) != 0)
            *APPEND(memory, corners.points, corners.count) = at[own];
    }
    return corners;
}
