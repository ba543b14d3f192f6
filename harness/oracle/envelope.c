/* The lower envelope in rationals, by the heights of the segments at the ends of each stretch. */
#include "harness/oracle/deviation.h"
#include "harness/oracle/rational.h"
#include "harness/oracle/segments.h"

#include <float.h>
#include <math.h>

/* From this x on, that segment is the lowest, or none. */
typedef struct step {
    mpq_t x;
    nearlab_index lowest;
} step;

typedef struct staircase {
    step *steps;
    size_t count;
} staircase;

typedef struct finder {
    arena memory;
    const map *segments;
    rational_point ends[2], point;
    mpq_t values[2], gaps[2];
} finder;

static segment segment_at(const finder *f, nearlab_index index) {
    const nearlab_pair edge = f->segments->edges[index];
    return segment_between(f->segments->vertices.points[edge.a],
                           f->segments->vertices.points[edge.b], NULL);
}

/* Leaves the segment's point at that x in f->point. */
static void move_to(finder *f, nearlab_index index, const mpq_t x) {
    const segment s = segment_at(f, index);
    for (int i = 0; i < 2; i++) {
        rational_set(&f->ends[i], i ? s.b : s.a);
        mpq_sub(f->values[i], f->ends[i].at[0], x);
    }
    rational_zero_between(&f->point, &f->ends[0], f->values[0], &f->ends[1], f->values[1]);
}

static void add_step(finder *f, staircase *out, const mpq_t x, nearlab_index lowest) {
    if (lowest == (out->count ? out->steps[out->count - 1].lowest : NEARLAB_NONE))
        return;
    step *added = APPEND(&f->memory, out->steps, out->count);
    mpq_init(added->x);
    mpq_set(added->x, x);
    added->lowest = lowest;
}

static void clear_steps(finder *f, staircase *stairs) {
    for (size_t i = 0; i < stairs->count; i++)
        mpq_clear(stairs->steps[i].x);
    if (stairs->steps)
        arena_free(&f->memory, stairs->steps);
}

/* s has the lower index. */
static void add_lower(finder *f, staircase *out, nearlab_index s, nearlab_index t, mpq_srcptr from,
                      mpq_srcptr to) {
    for (int end = 0; end < 2; end++) {
        move_to(f, s, end ? to : from);
        mpq_set(f->gaps[end], f->point.at[1]);
        move_to(f, t, end ? to : from);
        mpq_sub(f->gaps[end], f->gaps[end], f->point.at[1]);
    }
    const int first = mpq_sgn(f->gaps[0]), last = mpq_sgn(f->gaps[1]);
    add_step(f, out, from, (first ? first : last) <= 0 ? s : t);
    if (first * last < 0) {
        mpq_set(f->ends[0].at[0], from);
        mpq_set(f->ends[1].at[0], to);
        rational_zero_between(&f->point, &f->ends[0], f->gaps[0], &f->ends[1], f->gaps[1]);
        add_step(f, out, f->point.at[0], last < 0 ? s : t);
    }
}

static staircase merged(finder *f, staircase halves[2]) {
    staircase out = {0};
    size_t next[2] = {0};
    nearlab_index lowest[] = {NEARLAB_NONE, NEARLAB_NONE};
    for (mpq_srcptr from = NULL; next[0] < halves[0].count || next[1] < halves[1].count;) {
        const int h = next[0] == halves[0].count ||
                      (next[1] < halves[1].count &&
                       mpq_cmp(halves[1].steps[next[1]].x, halves[0].steps[next[0]].x) < 0);
        const step *to = &halves[h].steps[next[h]++];
        if (from && !mpq_equal(from, to->x) && lowest[0] != NEARLAB_NONE &&
            lowest[1] != NEARLAB_NONE)
            add_lower(f, &out, lowest[0], lowest[1], from, to->x);
        else if (from && !mpq_equal(from, to->x))
            add_step(f, &out, from, lowest[lowest[0] == NEARLAB_NONE]);
        lowest[h] = to->lowest;
        from = to->x;
        if (next[0] == halves[0].count && next[1] == halves[1].count)
            add_step(f, &out, from, NEARLAB_NONE);
    }
    clear_steps(f, &halves[0]);
    clear_steps(f, &halves[1]);
    return out;
}

static staircase envelope_of(finder *f, nearlab_index first, nearlab_index count) {
    if (count > 1)
        return merged(f, (staircase[]){envelope_of(f, first, count / 2),
                                       envelope_of(f, first + count / 2, count - count / 2)});
    staircase out = {0};
    const segment s = count ? segment_at(f, first) : (segment){0};
    for (int end = 0; s.a.x < s.b.x && end < 2; end++) {
        mpq_set_d(f->values[0], end ? s.b.x : s.a.x);
        add_step(f, &out, f->values[0], end ? NEARLAB_NONE : first);
    }
    return out;
}

/* Without those that round to a point. */
static size_t list_pieces(finder *f, staircase whole, nearlab_piece **pieces) {
    size_t count = 0;
    for (size_t i = 1; i < whole.count; i++) {
        const nearlab_index lowest = whole.steps[i - 1].lowest;
        if (lowest == NEARLAB_NONE)
            continue;
        move_to(f, lowest, whole.steps[i - 1].x);
        const nearlab_point from = rational_rounded(&f->point);
        move_to(f, lowest, whole.steps[i].x);
        const nearlab_point to = rational_rounded(&f->point);
        if (compare_by_xy(from, to))
            *APPEND(&f->memory, *pieces, count) = (nearlab_piece){lowest, from, to};
    }
    return count;
}

typedef struct piece_list {
    const nearlab_piece *items;
    size_t count;
} piece_list;

static void compare_pieces(piece_list right, piece_list given, verdict *result) {
    for (size_t row = 0; row < right.count && !result->wrong; row++) {
        const nearlab_piece *p = &right.items[row],
                            *q = row < given.count ? &given.items[row] : NULL;
        if (!q || q->segment != p->segment || q->from.x != p->from.x || q->from.y != p->from.y ||
            q->to.x != p->to.x || q->to.y != p->to.y)
            verdict_wrong_row(result, row,
                              "piece %zu is segment %u from (%.17g, %.17g) to (%.17g, %.17g)", row,
                              p->segment, p->from.x, p->from.y, p->to.x, p->to.y);
    }
    if (!result->wrong && right.count != given.count)
        verdict_wrong(result, "there are %zu pieces, not %zu", right.count, given.count);
}

static segment_tree edges_of_pieces(finder *f, piece_list pieces) {
    segment_tree edges = {0};
    for (const nearlab_piece *p = pieces.items; p < pieces.items + pieces.count; p++)
        *APPEND(&f->memory, edges.items, edges.count) = segment_between(p->from, p->to, NULL);
    return edges;
}

/* Each piece must lie on its own segment and follow the one before. Then it does not matter how
 * they are cut, or which of two overlapping segments they name. */
static void compare_foreign_pieces(finder *f, leniency allowed, piece_list right, piece_list given,
                                   verdict *result) {
    for (size_t row = 0; row < given.count; row++) {
        const nearlab_piece *p = &given.items[row];
        const segment own = segment_at(f, p->segment);
        const double error =
            fmax(distance_to_segment(p->from, &own), distance_to_segment(p->to, &own));
        const double rounding =
            2 * DBL_EPSILON *
            fmax(fmax(fabs(own.a.x), fabs(own.a.y)), fmax(fabs(own.b.x), fabs(own.b.y)));
        if (!(error <= allowed.distance + rounding))
            verdict_wrong_row(result, row, "a piece is %.3g off its segment %u", error, p->segment);
        else if (row > 0 && p[-1].to.x - p->from.x > 2 * allowed.distance)
            verdict_wrong_row(result, row, "the pieces of segments %u and %u overlap",
                              p[-1].segment, p->segment);
    }
    const char *fault = result->wrong
                            ? NULL
                            : fault_of_lines(&f->memory, allowed, edges_of_pieces(f, right),
                                             edges_of_pieces(f, given), result);
    if (fault)
        verdict_wrong(result, "the envelope: %s", fault);
}

verdict oracle_envelope(const map *segments, const nearlab_piece *rows, size_t count,
                        leniency allowed) {
    finder f = {.segments = segments};
    rational_point *const points[] = {&f.ends[0], &f.ends[1], &f.point};
    for (size_t i = 0; i < COUNT_OF(points); i++)
        rational_init(points[i]);
    mpq_inits(f.values[0], f.values[1], f.gaps[0], f.gaps[1], NULL);
    staircase whole = envelope_of(&f, 0, (nearlab_index)segments->edge_count);
    verdict result = {0};
    nearlab_piece *pieces = NULL;
    const size_t piece_count = list_pieces(&f, whole, &pieces);
    const piece_list right = {pieces, piece_count}, given = {rows, count};
    if (allowed.is_foreign)
        compare_foreign_pieces(&f, allowed, right, given, &result);
    else
        compare_pieces(right, given, &result);
    clear_steps(&f, &whole);
    mpq_clears(f.values[0], f.values[1], f.gaps[0], f.gaps[1], NULL);
    for (size_t i = 0; i < COUNT_OF(points); i++)
        rational_clear(points[i]);
    arena_release(&f.memory);
    return result;
}
