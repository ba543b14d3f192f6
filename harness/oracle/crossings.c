/* Each segment is held against all that come near it. */
#include "harness/oracle/deviation.h"
#include "harness/oracle/rational.h"
#include "harness/oracle/segments.h"

#include <math.h>
#include <stdlib.h>

typedef struct checker {
    arena memory;
    exact scratch;
    const nearlab_pair *edges; /* the owner of a segment is one of these */
    const nearlab_point *vertices;
    leniency allowed;
    bool skips_equal;
    segment own;
    nearlab_crossing *expected;
    size_t count;
} checker;

/* Unless they cross inside both, the lowest point that they share is an end of one. */
static bool find_lowest_shared(checker *c, const segment *s, const segment *t, nearlab_point *at) {
    exact *scratch = &c->scratch;
    if (!compare_by_xy(s->a, t->a) && !compare_by_xy(s->b, t->b)) {
        *at = s->a;
        return !c->skips_equal && compare_by_xy(s->a, s->b) != 0;
    }
    if (segments_cross(scratch, s, t)) {
        rational_point crossing;
        rational_init(&crossing);
        rational_crossing(&crossing, s->a, s->b, t->a, t->b);
        *at = rational_rounded(&crossing);
        rational_clear(&crossing);
        return true;
    }
    const nearlab_point ends[] = {s->a, s->b, t->a, t->b};
    bool is_shared = false, is_inside = false;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const segment *other = i < 2 ? t : s;
        if (!is_on_segment(scratch, ends[i], other))
            continue;
        *at = is_shared && compare_by_xy(*at, ends[i]) < 0 ? *at : ends[i];
        is_shared = true;
        is_inside |= compare_by_xy(ends[i], other->a) && compare_by_xy(ends[i], other->b);
    }
    return is_inside;
}

static void try_pair(void *context, const segment *other) {
    checker *c = context;
    nearlab_crossing row = {(nearlab_index)((const nearlab_pair *)c->own.owner - c->edges),
                            (nearlab_index)((const nearlab_pair *)other->owner - c->edges)};
    if (row.a < row.b && find_lowest_shared(c, &c->own, other, &row.at))
        *APPEND(&c->memory, c->expected, c->count) = row;
}

static int compare_rows(const void *left, const void *right) {
    const nearlab_crossing *s = left, *t = right;
    return s->a != t->a ? (s->a > t->a) - (s->a < t->a) : (s->b > t->b) - (s->b < t->b);
}

/* Of two segments that run along each other, someone else may give any point that they share. */
static double error_of(checker *c, const nearlab_crossing *given, nearlab_point exact_at) {
    const nearlab_point *at = c->vertices;
    const nearlab_pair a = c->edges[given->a], b = c->edges[given->b];
    const segment s = segment_between(at[a.a], at[a.b], NULL),
                  t = segment_between(at[b.a], at[b.b], NULL);
    const double error = distance_between_points(given->at, exact_at);
    if (error == 0 || exact_orient(&c->scratch, s.a, s.b, t.a) ||
        exact_orient(&c->scratch, s.a, s.b, t.b))
        return error;
    return fmax(distance_to_segment(given->at, &s), distance_to_segment(given->at, &t));
}

static bool is_at_right_place(checker *c, const nearlab_crossing *given, nearlab_point exact_at,
                              verdict *result) {
    if (!c->allowed.is_foreign)
        return given->at.x == exact_at.x && given->at.y == exact_at.y;
    if (isnan(given->at.x) && isnan(given->at.y))
        return true;
    return isfinite(given->at.x) && isfinite(given->at.y) &&
           !fault_of_error(&c->memory, c->allowed, error_of(c, given, exact_at), result);
}

static void compare_answers(checker *c, const nearlab_crossing *rows, size_t count,
                            verdict *result) {
    for (size_t e = 0, r = 0; e < c->count || r < count;) {
        const int order = e == c->count ? 1
                          : r == count  ? -1
                                        : compare_rows(&c->expected[e], &rows[r]);
        if (order < 0)
            verdict_wrong(result, "segments %u and %u cross, and are missing", c->expected[e].a,
                          c->expected[e].b);
        else if (order > 0)
            verdict_wrong_row(result, r, "segments %u and %u are no further crossing", rows[r].a,
                              rows[r].b);
        else if (!is_at_right_place(c, &rows[r], c->expected[e].at, result))
            verdict_wrong_row(result, r, "segments %u and %u meet at (%.17g, %.17g)", rows[r].a,
                              rows[r].b, c->expected[e].at.x, c->expected[e].at.y);
        e += order <= 0;
        r += order >= 0;
    }
}

verdict oracle_crossings(const map *segments, bool skips_equal, const nearlab_crossing *rows,
                         size_t count, leniency allowed) {
    checker c = {.edges = segments->edges,
                 .vertices = segments->vertices.points,
                 .allowed = allowed,
                 .skips_equal = skips_equal};
    segment_tree tree = {arena_allocate(&c.memory, segments->edge_count, sizeof(segment)),
                         segments->edge_count};
    const nearlab_point *at = segments->vertices.points;
    for (size_t i = 0; i < tree.count; i++)
        tree.items[i] = segment_between(at[c.edges[i].a], at[c.edges[i].b], &c.edges[i]);
    segment_tree_build(&c.memory, &tree);
    exact_init(&c.scratch);
    for (size_t i = 0; i < tree.count; i++) {
        c.own = tree.items[i];
        segment_tree_visit_along(&tree, &c.scratch, &c.own, try_pair, &c);
    }
    if (c.count > 1)
        qsort(c.expected, c.count, sizeof *c.expected, compare_rows);
    verdict result = {0};
    compare_answers(&c, rows, count, &result);
    exact_clear(&c.scratch);
    arena_release(&c.memory);
    return result;
}
