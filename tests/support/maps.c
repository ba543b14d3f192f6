#include "tests/support/maps.h"

#include "harness/oracle/segments.h"

map *empty_map(void) {
    return arena_allocate(memory, 1, sizeof(map));
}

static void add_path(map *m, point_set path, nearlab_index feature, bool is_ring) {
    const nearlab_index first = (nearlab_index)m->vertices.count;
    for (size_t i = 0; i < path.count; i++)
        *APPEND(memory, m->vertices.points, m->vertices.count) = path.points[i];
    m->feature_count = feature + 1;
    map_end_path(memory, m, first, is_ring, span_of(""));
}

void add_ring(map *m, point_set ring, nearlab_index feature, bool is_hole) {
    add_path(m, ring, feature, true);
    m->rings[m->ring_count - 1].is_hole = is_hole;
}

void add_line(map *m, point_set line) {
    add_path(m, line, (nearlab_index)m->feature_count, false);
}

void add_lone_point(map *m, nearlab_point p) {
    m->feature_count++;
    map_add_lone_point(memory, m, p);
}

map *map_of_ring(point_set ring) {
    map *m = empty_map();
    add_ring(m, ring, 0, false);
    return m;
}

point_set half_lattice(size_t side) {
    const size_t row = 2 * side + 1;
    const point_set set = room_for_points(row * row);
    for (size_t i = 0; i < set.count; i++)
        set.points[i] =
            (nearlab_point){(double)(i % row) / 2 - 0.5, floor((double)i / (double)row) / 2 - 0.5};
    return set;
}

map *random_walls(random_source *random, size_t count, size_t side, bool may_cross) {
    map *m = empty_map();
    exact scratch;
    exact_init(&scratch);
    for (size_t i = 0; i < count; i++) {
        const point_set ends = random_lattice_points(random, 2, side);
        const segment added = segment_between(ends.points[0], ends.points[1], NULL);
        bool crosses = false;
        for (size_t e = 0; !may_cross && e < m->edge_count; e++)
            crosses |= segments_cross(
                &scratch, &added,
                &(segment){m->vertices.points[m->edges[e].a], m->vertices.points[m->edges[e].b]});
        if (i % 5 == 4)
            add_lone_point(m, ends.points[0]);
        else if (!crosses)
            add_line(m, ends);
    }
    exact_clear(&scratch);
    return m;
}

map *random_floor(random_source *random, size_t attempts, size_t side) {
    const double most = (double)side - 1;
    map *m = map_of_ring(POINTS({0, 0}, {most, 0}, {most, most}, {0, most}));
    for (size_t attempt = 0; attempt < attempts; attempt++) {
        const map before = *m;
        const point_set hole = random_lattice_points(random, 3, 3);
        const nearlab_point corner = random_lattice_points(random, 1, side - 2).points[0];
        for (size_t i = 0; i < hole.count; i++)
            hole.points[i] =
                (nearlab_point){hole.points[i].x + corner.x, hole.points[i].y + corner.y};
        add_ring(m, hole, 0, true);
        const problem question = on_map(&triangulate_task, m);
        if (problem_try(&question, NULL) == NEARLAB_OK)
            continue;
        m->vertices.count = before.vertices.count;
        m->path_count = before.path_count;
        m->edge_count = before.edge_count;
        m->ring_count = before.ring_count;
    }
    return m;
}

nearlab_point placed(nearlab_point p, size_t style) {
    switch (style % PLACEMENTS) {
    case 1:
        return (nearlab_point){4 * p.x - 3 * p.y, 3 * p.x + 4 * p.y};
    case 2:
        return (nearlab_point){0.3 * p.x - 0.1 * p.y, 0.1 * p.x + 0.3 * p.y};
    case 3:
        return (nearlab_point){ldexp(p.x - 3, 1010), ldexp(p.y - 3, 1010)};
    case 4:
        return (nearlab_point){ldexp(p.x, -1060), ldexp(p.y, -1060)};
    case 5:
        return (nearlab_point){0x1p50 + p.x, p.y - 0x1p49};
    default:
        return p;
    }
}

static point_set placed_points(point_set set, size_t style) {
    const point_set copy = room_for_points(set.count);
    for (size_t i = 0; i < set.count; i++)
        copy.points[i] = placed(set.points[i], style);
    return copy;
}

map *placed_map(const map *m, size_t style) {
    map *copy = empty_map();
    *copy = *m;
    copy->vertices = placed_points(m->vertices, style);
    copy->lone = placed_points(m->lone, style);
    return copy;
}

problem on_map(const task *kind, const map *m) {
    return problem_with(kind, map_input(m), (input_value){0});
}
