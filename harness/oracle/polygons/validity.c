#include "harness/oracle/polygons/validity.h"

#include "harness/oracle/places.h"

#include <math.h>

/* The rings of a shape, and those that some point is inside. */
typedef struct nesting {
    const nearlab_polygons *polygons;
    size_t *shell_of, *parent; /* by ring; the latter joins those that touch */
    size_t own;
    bool is_in_own_shell, is_in_own_hole, is_in_others;
} nesting;

/* The rings do not cross, so parities are enough. */
static void note_ring(void *context, const segment *edge, int side) {
    nesting *n = context;
    const size_t ring = (size_t)((const nearlab_ring *)edge->owner - n->polygons->rings),
                 shell = n->shell_of[n->own];
    if (ring != n->own)
        *(ring == shell                ? &n->is_in_own_shell
          : n->shell_of[ring] == shell ? &n->is_in_own_hole
                                       : &n->is_in_others) ^= true;
}

static const char *fault_of_ring(exact *scratch, nesting *n, const segment_tree *tree) {
    const nearlab_ring ring = n->polygons->rings[n->own];
    const nearlab_point *at = n->polygons->vertices + ring.first;
    area_of_ring(scratch, scratch->lift, n->polygons->vertices, ring);
    if (mpf_sgn(scratch->lift) != (ring.is_hole ? -1 : 1))
        return "a ring runs the wrong way";
    for (size_t i = 1; i < ring.count; i++)
        if (compare_by_xy(at[i], at[0]) < 0)
            return "a ring does not start at its lowest corner";
    rational_point middle, end;
    rational_init(&middle);
    rational_init(&end);
    rational_set(&middle, at[0]);
    rational_set(&end, at[1]);
    rational_midpoint(&middle, &middle, &end);
    n->is_in_own_shell = n->is_in_own_hole = n->is_in_others = false;
    cast_ray(tree, &middle, -HUGE_VAL, note_ring, n);
    rational_clear(&middle);
    rational_clear(&end);
    return n->is_in_own_shell != (ring.is_hole != 0) || n->is_in_own_hole || n->is_in_others
               ? "a ring is in the wrong polygon"
               : NULL;
}

static size_t root_of(size_t *parent, size_t ring) {
    while (parent[ring] != ring)
        ring = parent[ring] = parent[parent[ring]];
    return ring;
}

/* A ring's way through one of its vertices. */
typedef struct passage {
    size_t ring;
    nearlab_point from, to;
} passage;

/* A ring that touches itself, or a cycle of rings that touch, cuts a polygon's inside apart. */
static bool closes_cycle(const nesting *n, size_t a, size_t b) {
    if (n->shell_of[a] != n->shell_of[b])
        return false;
    const size_t roots[] = {root_of(n->parent, a), root_of(n->parent, b)};
    n->parent[roots[0]] = roots[1];
    return roots[0] == roots[1];
}

/* The ray from the vertex to p runs along neither edge. */
static bool is_on_left(exact *scratch, passage way, nearlab_point at, nearlab_point p) {
    const bool of_first = exact_orient(scratch, way.from, at, p) > 0,
               of_second = exact_orient(scratch, at, way.to, p) > 0;
    return exact_orient(scratch, way.from, at, way.to) > 0 ? of_first && of_second
                                                           : of_first || of_second;
}

static const char *fault_at(exact *scratch, const nesting *n, const passage *ways,
                            const places *all, const place *p) {
    for (size_t i = p->first + 1; i < p->first + p->count; i++) {
        const passage later = ways[all->members[i]];
        if (closes_cycle(n, ways[all->members[i - 1]].ring, later.ring))
            return "a polygon's inside is not connected";
        for (size_t j = p->first; j < i; j++)
            if (is_on_left(scratch, ways[all->members[j]], p->at, later.from) !=
                is_on_left(scratch, ways[all->members[j]], p->at, later.to))
                return "two rings cross at a corner";
    }
    return NULL;
}

static const char *fault_where_rings_meet(arena *memory, exact *scratch, const nesting *n) {
    const nearlab_polygons *polygons = n->polygons;
    point_set vertices = {arena_allocate(memory, polygons->vertex_count, sizeof(nearlab_point))};
    passage *ways = arena_allocate(memory, polygons->vertex_count, sizeof *ways);
    for (size_t r = 0; r < polygons->ring_count; r++) {
        const nearlab_point *at = polygons->vertices + polygons->rings[r].first;
        for (size_t i = 0, count = polygons->rings[r].count; i < count; i++) {
            ways[vertices.count] = (passage){r, at[(i + count - 1) % count], at[(i + 1) % count]};
            vertices.points[vertices.count++] = at[i];
        }
    }
    const places all = places_of(memory, &vertices);
    const char *fault = NULL;
    for (size_t i = 0; !fault && i < all.count; i++)
        fault = fault_at(scratch, n, ways, &all, &all.items[i]);
    return fault;
}

const char *fault_of_rings(arena *memory, exact *scratch, const nearlab_polygons *polygons,
                           segment_tree edges) {
    nesting n = {polygons, arena_allocate(memory, polygons->ring_count, sizeof(size_t)),
                 arena_allocate(memory, polygons->ring_count, sizeof(size_t))};
    for (size_t r = 0; r < polygons->ring_count; r++) {
        n.shell_of[r] = r > 0 && polygons->rings[r].is_hole ? n.shell_of[r - 1] : r;
        n.parent[r] = r;
    }
    segment_tree_build(memory, &edges);
    const char *fault = fault_where_rings_meet(memory, scratch, &n);
    for (; !fault && n.own < polygons->ring_count; n.own++)
        fault = fault_of_ring(scratch, &n, &edges);
    return fault;
}
