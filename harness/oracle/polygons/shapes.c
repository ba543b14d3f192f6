/* Mending cuts the rounded edges wherever they meet, keeps the pieces that an odd number run along,
 * and rounds again. Edges that this leaves alone bound an area by the even-odd rule. What remains
 * is to check that the rings are put together as valid polygons. */
#include "harness/oracle/polygons/shapes.h"

#include "harness/oracle/deviation.h"
#include "harness/oracle/polygons/arrangement.h"
#include "harness/oracle/polygons/validity.h"

#include <stdlib.h>

enum { MOST_MENDINGS = 8 };

void shape_checker_init(shape_checker *c, shape_list given) {
    *c = (shape_checker){given};
    exact_init(&c->scratch);
}

void expect_rounded_edge(shape_checker *c, nearlab_point from, nearlab_point to) {
    add_edge(&c->memory, &c->edges, from, to, NULL);
    c->has_edges = true;
}

void expect_edge(shape_checker *c, const rational_point *from, const rational_point *to) {
    expect_rounded_edge(c, rational_rounded(from), rational_rounded(to));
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
                       bool is_odd) {
    if (is_odd)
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

static const char *fault_of_exact_shape(shape_checker *c, const nearlab_shape *shape) {
    const segment_tree given = edges_of(&c->memory, &shape->polygons);
    const int changes = mend(c);
    if (given.count != shape->polygons.vertex_count)
        return "a ring repeats a corner";
    if (!have_same_edges(given, c->edges))
        return "its edges are not the exact ones, rounded";
    if (shape->rounding == NEARLAB_INVALID)
        return changes >= MOST_MENDINGS - 1 ? NULL : "it is said to be invalid, but is not";
    if (changes > 0 && shape->rounding == NEARLAB_ROUNDED)
        return "it was mended, but does not say so";
    return fault_of_rings(&c->memory, &c->scratch, &shape->polygons);
}

static const char *fault_of_shape(shape_checker *c, const nearlab_shape *shape) {
    const segment_tree unmended = c->edges;
    const char *fault = fault_of_exact_shape(c, shape);
    if (!c->given.allowed.is_foreign)
        return fault;
    verdict_error(&c->result, 0);
    return fault ? fault_of_area(&c->memory, &c->scratch, c->given.allowed, unmended,
                                 &shape->polygons, &c->result)
                 : NULL;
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

/* Whether it is missing, and no more than a sliver. */
static bool may_be_missing(shape_checker *c, nearlab_index feature, nearlab_index other) {
    pass_over_extra(c, feature, other);
    return c->given.allowed.is_foreign && order_of_next(c, feature, other) != 0 &&
           !fault_of_area(&c->memory, &c->scratch, c->given.allowed, c->edges,
                          &(nearlab_polygons){0}, &c->result);
}

void expect_shape(shape_checker *c, nearlab_index feature, nearlab_index other) {
    const bool is_due = c->has_edges && !may_be_missing(c, feature, other);
    const nearlab_shape *shape = is_due ? take_shape(c, feature, other) : NULL;
    end_shape(c, shape, shape ? fault_of_shape(c, shape) : NULL);
}

static const char *fault_of_foreign_line(shape_checker *c, const nearlab_polygons *given,
                                         segment line) {
    segment_tree edges = edges_of(&c->memory, given);
    if (edges.count == 0 && given->ring_count > 0) {
        const nearlab_point at = given->vertices[given->rings->first];
        *APPEND(&c->memory, edges.items, edges.count) = segment_between(at, at, NULL);
    }
    return fault_of_lines(&c->memory, c->given.allowed, (segment_tree){&line, 1}, edges,
                          &c->result);
}

void expect_line(shape_checker *c, nearlab_index feature, nearlab_index other, nearlab_point low,
                 nearlab_point high) {
    const nearlab_shape *shape = take_shape(c, feature, other);
    if (shape && c->given.allowed.is_foreign) {
        end_shape(c, shape,
                  fault_of_foreign_line(c, &shape->polygons, segment_between(low, high, NULL)));
        return;
    }
    const size_t count = 1 + (compare_by_xy(low, high) != 0);
    const bool has_count =
        shape && shape->polygons.ring_count == 1 && shape->polygons.vertex_count == count;
    const nearlab_point *ends =
        has_count ? shape->polygons.vertices + shape->polygons.rings->first : NULL;
    const bool is_right =
        !shape || (ends && !compare_by_xy(ends[0], low) && !compare_by_xy(ends[count - 1], high));
    end_shape(c, shape, is_right ? NULL : "it is not the exact segment or point, rounded");
}

verdict shape_checker_finish(shape_checker *c) {
    pass_over_extra(c, NEARLAB_NONE, NEARLAB_NONE);
    exact_clear(&c->scratch);
    arena_release(&c->memory);
    return c->result;
}
