/* Mending cuts the rounded edges wherever they meet, keeps the pieces that an odd number run along,
 * and rounds again. Edges that this leaves alone bound an area by the even-odd rule. What remains
 * is to check that the rings are put together as valid polygons. */
#include "harness/oracle/polygons/shapes.h"

#include "harness/oracle/polygons/arrangement.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_MENDINGS = 8 };

void shape_checker_init(shape_checker *c, shape_list given) {
    *c = (shape_checker){given};
    exact_init(&c->scratch);
}

void expect_edge(shape_checker *c, const rational_point *from, const rational_point *to) {
    add_edge(&c->memory, &c->edges, rational_rounded(from), rational_rounded(to), NULL);
    c->has_edges = true;
}

static bool have_same_edges(segment_tree a, segment_tree b) {
    if (a.count != b.count || a.count == 0)
        return a.count == b.count;
    qsort(a.items, a.count, sizeof *a.items, compare_edges);
    qsort(b.items, b.count, sizeof *b.items, compare_edges);
    size_t same = 0;
    while (same < a.count && compare_edges(&a.items[same], &b.items[same]) == 0)
        same++;
    return same == a.count;
}

static void keep_piece(void *context, const rational_point *from, const rational_point *to,
                       unsigned parities) {
    expect_edge(context, from, to);
}

/* Returns how often that changed them. */
static int mend(shape_checker *c) {
    int changes = 0;
    for (; changes < MOST_MENDINGS; changes++) {
        const segment_tree before = c->edges;
        c->edges = (segment_tree){0};
        visit_pieces(&c->scratch, before, keep_piece, c);
        if (have_same_edges(before, c->edges))
            break;
    }
    return changes;
}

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

static const char *fault_of_ring(shape_checker *c, nesting *n, const segment_tree *tree) {
    const nearlab_ring ring = n->polygons->rings[n->own];
    const nearlab_point *at = n->polygons->vertices + ring.first;
    area_of_ring(&c->scratch, c->scratch.lift, n->polygons->vertices, ring);
    if (mpf_sgn(c->scratch.lift) != (ring.is_hole ? -1 : 1))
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

/* A ring that touches itself, or a cycle of rings that touch, cuts a polygon's inside apart. */
static bool has_touching_cycle(arena *memory, const nesting *n) {
    const nearlab_polygons *polygons = n->polygons;
    point_set vertices = {arena_allocate(memory, polygons->vertex_count, sizeof(nearlab_point))};
    size_t *ring_of = arena_allocate(memory, polygons->vertex_count, sizeof *ring_of);
    for (size_t r = 0; r < polygons->ring_count; r++) {
        for (size_t i = 0; i < polygons->rings[r].count; i++) {
            ring_of[vertices.count] = r;
            vertices.points[vertices.count++] = polygons->vertices[polygons->rings[r].first + i];
        }
    }
    const places all = places_of(memory, &vertices);
    for (const place *p = all.items; p < all.items + all.count; p++) {
        for (size_t i = p->first + 1; i < p->first + p->count; i++) {
            const size_t a = ring_of[all.members[i - 1]], b = ring_of[all.members[i]];
            if (n->shell_of[a] != n->shell_of[b])
                continue;
            if (root_of(n->parent, a) == root_of(n->parent, b))
                return true;
            n->parent[root_of(n->parent, a)] = root_of(n->parent, b);
        }
    }
    return false;
}

static const char *fault_of_rings(shape_checker *c, const nearlab_polygons *polygons,
                                  segment_tree edges) {
    nesting n = {polygons, arena_allocate(&c->memory, polygons->ring_count, sizeof(size_t)),
                 arena_allocate(&c->memory, polygons->ring_count, sizeof(size_t))};
    for (size_t r = 0; r < polygons->ring_count; r++) {
        n.shell_of[r] = r > 0 && polygons->rings[r].is_hole ? n.shell_of[r - 1] : r;
        n.parent[r] = r;
    }
    segment_tree_build(&c->memory, &edges);
    const char *fault =
        has_touching_cycle(&c->memory, &n) ? "a polygon's inside is not connected" : NULL;
    for (; !fault && n.own < polygons->ring_count; n.own++)
        fault = fault_of_ring(c, &n, &edges);
    return fault;
}

static const char *fault_of_shape(shape_checker *c, const nearlab_shape *shape) {
    const segment_tree given = edges_of(&c->memory, &shape->polygons);
    const int changes = mend(c);
    if (!have_same_edges(given, c->edges))
        return "its edges are not the exact ones, rounded";
    if (shape->rounding == NEARLAB_INVALID)
        return changes >= MOST_MENDINGS - 1 ? NULL : "it is said to be invalid, but is not";
    if (changes > 0 && shape->rounding == NEARLAB_ROUNDED)
        return "it was mended, but does not say so";
    return fault_of_rings(c, &shape->polygons, given);
}

static int order_of_next(const shape_checker *c, nearlab_index feature, nearlab_index other) {
    if (c->next == c->given.count)
        return 1;
    const nearlab_shape *shape = &c->given.shapes[c->next];
    return shape->feature != feature ? (shape->feature > feature ? 1 : -1)
                                     : (shape->other > other) - (shape->other < other);
}

static void pass_over_extra(shape_checker *c, nearlab_index feature, nearlab_index other) {
    for (; order_of_next(c, feature, other) < 0; c->next++)
        verdict_wrong_row(&c->result, c->next, "shape (%u, %u) should not be there",
                          c->given.shapes[c->next].feature, c->given.shapes[c->next].other);
}

/* Null if it is missing. */
static const nearlab_shape *take_shape(shape_checker *c, nearlab_index feature,
                                       nearlab_index other) {
    pass_over_extra(c, feature, other);
    if (order_of_next(c, feature, other) == 0)
        return &c->given.shapes[c->next++];
    verdict_wrong(&c->result, "shape (%u, %u) is missing", feature, other);
    return NULL;
}

static void end_shape(shape_checker *c, const nearlab_shape *shape, const char *fault) {
    if (fault)
        verdict_wrong_row(&c->result, c->next - 1, "shape (%u, %u): %s", shape->feature,
                          shape->other, fault);
    arena_release(&c->memory);
    c->edges = (segment_tree){0};
    c->has_edges = false;
}

void expect_shape(shape_checker *c, nearlab_index feature, nearlab_index other) {
    const nearlab_shape *shape = c->has_edges ? take_shape(c, feature, other) : NULL;
    end_shape(c, shape, shape ? fault_of_shape(c, shape) : NULL);
}

void expect_line(shape_checker *c, nearlab_index feature, nearlab_index other, nearlab_point low,
                 nearlab_point high) {
    const nearlab_shape *shape = take_shape(c, feature, other);
    const size_t count = 1 + (compare_by_xy(low, high) != 0);
    const bool is_right =
        !shape || (shape->polygons.ring_count == 1 && shape->polygons.vertex_count == count &&
                   !compare_by_xy(shape->polygons.vertices[0], low) &&
                   !compare_by_xy(shape->polygons.vertices[count - 1], high));
    end_shape(c, shape, is_right ? NULL : "it is not the exact segment or point, rounded");
}

verdict shape_checker_finish(shape_checker *c) {
    pass_over_extra(c, NEARLAB_NONE, NEARLAB_NONE);
    exact_clear(&c->scratch);
    arena_release(&c->memory);
    return c->result;
}
