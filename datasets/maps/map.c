#include "datasets/maps/map.h"

void map_keep(arena *memory, map *m, nearlab_point p) {
    *APPEND(memory, m->kept.points, m->kept.count) = p;
}

void map_add_lone_point(arena *memory, map *m, nearlab_point p) {
    size_t count = m->lone.count;
    *APPEND(memory, m->lone_features, count) = (nearlab_index)m->feature_count - 1;
    *APPEND(memory, m->lone.points, m->lone.count) = p;
    map_keep(memory, m, p);
}

map_segments segments_of_map(arena *memory, const map *m) {
    const size_t vertices = m->vertices.count, points = vertices + m->lone.count;
    map_segments all = {.points = points_allocate(memory, points, 2),
                        .pairs = arena_allocate(memory, m->edge_count + points, sizeof *all.pairs)};
    bool *has_edge = arena_allocate(memory, vertices, sizeof *has_edge);
    for (size_t i = 0; i < points; i++)
        all.points.points[i] = i < vertices ? m->vertices.points[i] : m->lone.points[i - vertices];
    for (; all.count < m->edge_count; all.count++) {
        all.pairs[all.count] = m->edges[all.count];
        has_edge[m->edges[all.count].a] = true;
        has_edge[m->edges[all.count].b] = true;
    }
    for (size_t i = 0; i < points; i++) {
        const nearlab_index point = (nearlab_index)((vertices + i) % points);
        all.pairs[all.count] = (nearlab_pair){point, point};
        all.count += point >= vertices || !has_edge[point];
    }
    arena_free(memory, has_edge);
    return all;
}

nearlab_index map_feature_of_site(const map *m, nearlab_site site) {
    const size_t vertex = site.segment < m->edge_count ? m->edges[site.segment].a : site.point;
    if (vertex < m->vertices.count)
        return map_feature_at(m, (nearlab_index)vertex);
    return vertex - m->vertices.count < m->lone.count ? m->lone_features[vertex - m->vertices.count]
                                                      : NEARLAB_NONE;
}

static bool is_at(nearlab_point a, nearlab_point b) {
    return a.x == b.x && a.y == b.y;
}

/* Where a path turns back on itself, it does not run through the vertex as others may. */
static void keep_reversals(arena *memory, map *m, const map_path *path) {
    const nearlab_point *at = m->vertices.points + path->first;
    nearlab_point before = at[0], here = at[0];
    for (size_t i = 1; i < (path->is_ring ? 2 : 1) * (size_t)path->count; i++) {
        const nearlab_point next = at[i % path->count];
        if (is_at(next, here))
            continue;
        if (is_at(next, before))
            map_keep(memory, m, here);
        if (is_at(next, before) &&
            path->is_ring) /* or one that is all spike would be left with two */
            map_keep(memory, m, before);
        before = here;
        here = next;
    }
    if (is_at(before, here)) /* it never moves */
        map_keep(memory, m, here);
}

void map_end_path(arena *memory, map *m, nearlab_index first, bool is_ring, span text) {
    const nearlab_index end = (nearlab_index)m->vertices.count;
    if (first == end)
        return;
    map_path *path = APPEND(memory, m->paths, m->path_count);
    *path = (map_path){first, end - first, is_ring,
                       m->feature_count ? (nearlab_index)m->feature_count - 1 : 0, text};
    if (is_ring)
        *APPEND(memory, m->rings, m->ring_count) =
            (nearlab_ring){first, end - first, path->feature};
    for (nearlab_index i = first; i + !is_ring < end; i++)
        *APPEND(memory, m->edges, m->edge_count) = (nearlab_pair){i, i + 1 < end ? i + 1 : first};
    if (!is_ring) {
        map_keep(memory, m, m->vertices.points[first]);
        map_keep(memory, m, m->vertices.points[end - 1]);
    }
    keep_reversals(memory, m, path);
}

nearlab_index map_feature_at(const map *m, nearlab_index vertex) {
    size_t passed = 0;
    for (size_t left = m->path_count; left > 0; left /= 2)
        passed += m->paths[passed + left / 2].first <= vertex ? (left + 1) / 2 : 0;
    return passed ? m->paths[passed - 1].feature : NEARLAB_NONE;
}

nearlab_index *map_parts(arena *memory, const map *m, bool unites_polygons) {
    nearlab_index *parts = arena_allocate(memory, m->ring_count, sizeof *parts);
    for (size_t r = 0, path = 0, shells = 0; r < m->ring_count; r++) {
        while (m->paths[path].first < m->rings[r].first)
            path++;
        shells += !m->rings[r].is_hole;
        parts[r] = unites_polygons ? (nearlab_index)shells : m->paths[path].member;
    }
    return parts;
}

nearlab_polygons map_feature_polygons(const map *m, nearlab_index feature) {
    size_t first = 0, count = 0;
    for (size_t left = m->ring_count; left > 0; left /= 2)
        first += m->rings[first + left / 2].feature < feature ? (left + 1) / 2 : 0;
    while (first + count < m->ring_count && m->rings[first + count].feature == feature)
        count++;
    return (nearlab_polygons){m->vertices.points, m->vertices.count,
                              count ? m->rings + first : NULL, count};
}

nearlab_polygons rings_alone(arena *memory, const nearlab_polygons *some) {
    const nearlab_ring *last = &some->rings[some->ring_count - 1];
    const nearlab_index first = some->rings->first;
    nearlab_ring *rings = arena_allocate(memory, some->ring_count, sizeof *rings);
    for (size_t r = 0; r < some->ring_count; r++) {
        rings[r] = some->rings[r];
        rings[r].first -= first;
    }
    return (nearlab_polygons){some->vertices + first, last->first + last->count - first, rings,
                              some->ring_count};
}
