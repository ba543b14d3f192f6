#include "harness/oracle/polygons/validity.h"

#include "harness/oracle/area_index.h"
#include "harness/oracle/places.h"

#include <stdlib.h>

/* The rings of a shape. */
typedef struct nesting {
    const nearlab_polygons *polygons;
    size_t *shell_of, *parent; /* by ring; the latter joins those that touch */
} nesting;

/* By the rings that hold the middle of its first edge. They do not cross, so parities are enough.
 */
static bool is_in_right_polygon(const nesting *n, area_index *area, size_t own) {
    const nearlab_ring ring = n->polygons->rings[own];
    rational_point middle;
    rational_init(&middle);
    rational_middle_of(&middle, n->polygons->vertices[ring.first],
                       n->polygons->vertices[ring.first + 1]);
    area_index_find(area, &middle);
    rational_clear(&middle);
    bool is_in_own_shell = false, is_in_own_hole = false, is_in_others = false;
    for (size_t i = 0; i < area->found_count; i++) {
        const size_t other = area->found[i].first_ring, shell = n->shell_of[own];
        if (other != own)
            *(other == shell                ? &is_in_own_shell
              : n->shell_of[other] == shell ? &is_in_own_hole
                                            : &is_in_others) ^= true;
    }
    return is_in_own_shell == (ring.is_hole != 0) && !is_in_own_hole && !is_in_others;
}

static const char *fault_of_ring(exact *scratch, const nesting *n, area_index *area, size_t own) {
    const nearlab_ring ring = n->polygons->rings[own];
    const nearlab_point *at = n->polygons->vertices + ring.first;
    area_of_ring(scratch, scratch->lift, n->polygons->vertices, ring);
    if (mpf_sgn(scratch->lift) != (ring.is_hole ? -1 : 1))
        return "a ring runs the wrong way";
    for (size_t i = 1; i < ring.count; i++)
        if (compare_by_xy(at[i], at[0]) < 0)
            return "a ring does not start at its lowest corner";
    return is_in_right_polygon(n, area, own) ? NULL : "a ring is in the wrong polygon";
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

/* One of the two edges of a passage. */
typedef struct spoke {
    nearlab_point to;
    size_t passage;
} spoke;

typedef struct hub {
    exact *scratch;
    nearlab_point at;
} hub;

static int compare_spokes(const void *left, const void *right, void *context) {
    const hub *h = context;
    return compare_around(h->scratch, h->at, ((const spoke *)left)->to, ((const spoke *)right)->to);
}

/* Unless two cross, the passages nest round the vertex as brackets do. */
static bool passages_cross(arena *memory, exact *scratch, const passage *ways, const places *all,
                           const place *p) {
    const size_t count = 2 * (size_t)p->count;
    spoke *spokes = arena_allocate(memory, count, sizeof *spokes);
    for (size_t i = 0; i < count; i++) {
        const passage way = ways[all->members[p->first + i / 2]];
        spokes[i] = (spoke){i % 2 ? way.from : way.to, i / 2};
    }
    qsort_r(spokes, count, sizeof *spokes, compare_spokes, &(hub){scratch, p->at});
    size_t open = 0;
    for (size_t i = 0; i < count; i++) {
        const bool closes = open > 0 && spokes[open - 1].passage == spokes[i].passage;
        spokes[open] = spokes[i];
        open = closes ? open - 1 : open + 1;
    }
    return open > 0;
}

static const char *fault_at(arena *memory, exact *scratch, const nesting *n, const passage *ways,
                            const places *all, const place *p) {
    for (size_t i = p->first + 1; i < p->first + p->count; i++)
        if (closes_cycle(n, ways[all->members[i - 1]].ring, ways[all->members[i]].ring))
            return "a polygon's inside is not connected";
    return p->count > 1 && passages_cross(memory, scratch, ways, all, p)
               ? "two rings cross at a corner"
               : NULL;
}

static const char *fault_where_rings_meet(arena *memory, exact *scratch, const nesting *n) {
    const nearlab_polygons *polygons = n->polygons;
    point_set vertices = {
        .points = arena_allocate(memory, polygons->vertex_count, sizeof(nearlab_point))};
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
        fault = fault_at(memory, scratch, n, ways, &all, &all.items[i]);
    return fault;
}

const char *fault_of_rings(arena *memory, exact *scratch, const nearlab_polygons *polygons) {
    nesting n = {polygons, arena_allocate(memory, polygons->ring_count, sizeof(size_t)),
                 arena_allocate(memory, polygons->ring_count, sizeof(size_t))};
    for (size_t r = 0; r < polygons->ring_count; r++) {
        n.shell_of[r] = r > 0 && polygons->rings[r].is_hole ? n.shell_of[r - 1] : r;
        n.parent[r] = r;
    }
    area_index area = area_index_of(memory, scratch, polygons, NULL);
    const char *fault = fault_where_rings_meet(memory, scratch, &n);
    for (size_t r = 0; !fault && r < polygons->ring_count; r++)
        fault = fault_of_ring(scratch, &n, &area, r);
    return fault;
}
