/* A cell's corners are the ends of its bisectors' stretches within the box, and those corners of
 * the box that no neighbour is nearer to. They are put in order exactly, and only then rounded. */
#include "harness/oracle/deviation.h"
#include "harness/oracle/graph.h"
#include "harness/oracle/line_interval.h"
#include "harness/oracle/rings.h"

#include <stdlib.h>

typedef struct checker {
    arena memory;
    graph mesh;
    nearlab_box box;
    leniency allowed;
    exact scratch;
    line_interval edge;
    rational_point *corners;
    size_t count, capacity;
} checker;

static rational_point *new_corner(checker *c) {
    if (c->count == c->capacity)
        rational_init(APPEND(&c->memory, c->corners, c->capacity));
    return &c->corners[c->count++];
}

static void find_corners(checker *c, nearlab_index own) {
    const graph *g = &c->mesh;
    const graph_link *first = g->links + g->first[own], *end = g->links + g->first[own + 1];
    const nearlab_point site = graph_at(g, own);
    c->count = 0;
    for (const graph_link *e = first; e < end; e++) {
        interval_on_bisector(&c->edge, site, graph_at(g, e->to));
        interval_keep_in_box(&c->edge, c->box);
        if (e->left != NEARLAB_NONE)
            interval_keep_nearer(&c->edge, site, graph_at(g, e->left));
        if (e->right != NEARLAB_NONE)
            interval_keep_nearer(&c->edge, site, graph_at(g, e->right));
        for (int i = 0; i < 2 && !interval_is_empty(&c->edge); i++)
            interval_end(&c->edge, i, new_corner(c));
    }
    for (int i = 0; i < 4; i++) {
        const nearlab_point corner = {i % 2 ? c->box.low.x : c->box.high.x,
                                      i / 2 ? c->box.low.y : c->box.high.y};
        const graph_link *e = first;
        while (e < end && exact_closer(&c->scratch, corner, site, graph_at(g, e->to)) >= 0)
            e++;
        if (e == end)
            rational_set(new_corner(c), corner);
    }
}

/* Those below the line from the first corner to the last, and back along those above it. */
static size_t round_ring(const checker *c, nearlab_point *ring) {
    const rational_point *first = c->corners, *last = first + c->count - 1;
    size_t length = 0;
    for (size_t step = 0; step < 2 * c->count; step++) {
        const bool is_back = step >= c->count;
        const rational_point *corner = is_back ? last - (step - c->count) : first + step;
        if (corner != (is_back ? last : first) &&
            rational_orient(first, last, corner) != (is_back ? 1 : -1))
            continue;
        ring[length] = rational_rounded(corner);
        length += length == 0 || compare_by_xy(ring[length], ring[length - 1]) != 0;
    }
    length -= length > 1 && compare_by_xy(ring[0], ring[length - 1]) == 0;
    return length < 3 ? 0 : length;
}

/* Rounding may make another corner the lowest, so the rings may start apart. */
static bool is_same_ring(const nearlab_point *expected, const nearlab_point *given, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (compare_by_xy(given[i], given[0]) < 0)
            return false;
    for (size_t start = 0; start < length; start++) {
        size_t same = 0;
        while (same < length && compare_by_xy(expected[(start + same) % length], given[same]) == 0)
            same++;
        if (same == length)
            return true;
    }
    return length == 0;
}

static const char *fault_of_cell(checker *c, arena *memory, const nearlab_polygons *given,
                                 verdict *result) {
    nearlab_point *expected = arena_allocate(memory, c->count + 2, sizeof *expected);
    const size_t length = c->count ? round_ring(c, expected) : 0;
    const nearlab_ring ring = given->ring_count ? *given->rings : (nearlab_ring){0};
    if (given->ring_count <= 1 && ring.count == length &&
        is_same_ring(expected, given->vertices + ring.first, length))
        return NULL;
    if (!c->allowed.is_foreign)
        return "it has other corners";
    segment_tree edges = {0};
    for (size_t i = 0; i < length; i++)
        add_edge(memory, &edges, expected[i], expected[(i + 1) % length], NULL);
    for (size_t i = 0; length == 0 && i < c->count; i++) /* a cell that rounds to a line */
        add_edge(memory, &edges, rational_rounded(&c->corners[i]),
                 rational_rounded(&c->corners[(i + 1) % c->count]), NULL);
    return fault_of_area(memory, &c->scratch, c->allowed, edges, given, result);
}

/* Equal points have one cell. nearlab gives it to the first of them, and others may give it to any.
 */
static void check_place(checker *c, nearlab_index own, const nearlab_polygons *cells,
                        verdict *result) {
    const place *here = &c->mesh.all.items[own];
    const nearlab_index *members = c->mesh.all.members + here->first;
    find_corners(c, own);
    if (c->count > 0)
        qsort(c->corners, c->count, sizeof *c->corners, rational_compare);
    bool has_cell = false;
    for (nearlab_index m = here->count; m-- > 0;) {
        const nearlab_index i = members[m];
        if (cells[i].ring_count == 0 && (m > 0 || has_cell))
            continue;
        has_cell = true;
        arena memory = {0};
        const char *fault = fault_of_cell(c, &memory, &cells[i], result);
        if (fault)
            verdict_wrong_row(result, i, "the cell of point %u: %s", i, fault);
        else if (m > 0)
            verdict_tie(result, "point %u has the cell of point %u, which is equal", i, members[0]);
        arena_release(&memory);
    }
}

verdict oracle_voronoi(const point_set *set, nearlab_box box, const nearlab_polygons *cells,
                       witness mesh, leniency allowed) {
    verdict result = {0};
    checker c = {.box = box, .allowed = allowed};
    exact_init(&c.scratch);
    interval_init(&c.edge);
    const bool has_graph = graph_of(&c.memory, set, mesh, &c.mesh, &result);
    result.has_error = allowed.is_foreign;
    for (nearlab_index p = 0; has_graph && p < c.mesh.all.count; p++)
        check_place(&c, p, cells, &result);
    for (size_t i = 0; i < c.capacity; i++)
        rational_clear(&c.corners[i]);
    interval_clear(&c.edge);
    exact_clear(&c.scratch);
    arena_release(&c.memory);
    return result;
}
