/* `divide`: find the lower envelopes of two halves of the segments, and merge them by a sweep. O(n
 * a(n) log n) time, where a is the inverse of Ackermann's function.
 *
 * Invariant: between two neighbouring breakpoints of either half, each half is one segment or none,
 * so the lower one changes at most once. No height is ever computed: which is lower follows from
 * their slopes, and from where their lines cross.
 *
 * Section 2.3.3 of Klein, "Algorithmische Geometrie". */
#include "algos/segments/implicit_tmpl.h"
#include "algos/segments/task.h"

/* From this x on, `lowest` is the envelope. Before the first breakpoint and after the last there is
 * none. */
typedef struct breakpoint {
    double x;                  /* unless two segments cross there */
    nl_index flatter, steeper; /* NEARLAB_NONE for an end */
    nl_index lowest;           /* NEARLAB_NONE over a gap */
} breakpoint;

typedef NL_LIST(breakpoint) envelope;

typedef struct merger {
    nl_job *job;
    const nl_segment *segments;
} merger;

static nl_crossing crossing_at(const merger *m, breakpoint b) {
    return nl_crossing_of(m->segments[b.flatter], m->segments[b.steeper]);
}

static int compare_x(const merger *m, breakpoint u, breakpoint v) {
    const bool u_is_end = u.flatter == NEARLAB_NONE, v_is_end = v.flatter == NEARLAB_NONE;
    if (u_is_end && v_is_end)
        return (u.x > v.x) - (u.x < v.x);
    if (!u_is_end && !v_is_end) {
        const nl_crossing first = crossing_at(m, u), second = crossing_at(m, v);
        return crossing_order(&m->job->kernel, NL_LINES_OF(first), NL_LINES_OF(second));
    }
    /* The operand's y has no effect, but must lie within the input's box. */
    const nl_crossing lines = crossing_at(m, u_is_end ? v : u);
    return (u_is_end ? -1 : 1) * crossing_x(&m->job->kernel, NL_LINES_OF(lines),
                                            (nl_point){u_is_end ? u.x : v.x, lines.a.y});
}

static void continue_with(const merger *m, envelope *out, breakpoint from, nl_index lowest) {
    from.lowest = lowest;
    if (lowest != (out->count ? out->items[out->count - 1].lowest : NEARLAB_NONE))
        NL_PUSH(&m->job->memory, *out, from);
}

/* Left of their crossing, the steeper is the lower. */
static void add_lower_of(const merger *m, envelope *out, nl_index s, nl_index t, breakpoint from,
                         breakpoint to) {
    nl_kernel *kernel = &m->job->kernel;
    const int turn = compare_slopes(kernel, m->segments[s], m->segments[t]);
    if (turn == 0) {
        continue_with(m, out, from,
                      side_of_point(kernel, m->segments[s], m->segments[t].low) >= 0 ? s : t);
        return;
    }
    const breakpoint crossing = {0, turn > 0 ? s : t, turn > 0 ? t : s};
    const bool is_ahead = compare_x(m, crossing, from) > 0;
    continue_with(m, out, from, is_ahead ? crossing.steeper : crossing.flatter);
    if (is_ahead && compare_x(m, crossing, to) < 0)
        continue_with(m, out, crossing, crossing.flatter);
}

/* The first half has the lower indexes. While both have a segment, both have a further breakpoint.
 */
static void merge(const merger *m, const envelope *first, const envelope *second, envelope *out) {
    breakpoint from = {0};
    nl_index s = NEARLAB_NONE, t = NEARLAB_NONE;
    for (size_t i = 0, j = 0; i < first->count || j < second->count;) {
        const int order = i == first->count    ? 1
                          : j == second->count ? -1
                                               : compare_x(m, first->items[i], second->items[j]);
        const breakpoint to = order <= 0 ? first->items[i] : second->items[j];
        if (s != NEARLAB_NONE && t != NEARLAB_NONE)
            add_lower_of(m, out, s, t, from, to);
        s = order <= 0 ? first->items[i++].lowest : s;
        t = order >= 0 ? second->items[j++].lowest : t;
        if (s == NEARLAB_NONE || t == NEARLAB_NONE)
            continue_with(m, out, to, s < t ? s : t);
        from = to;
    }
}

/* False without memory. */
static bool find_envelope(const merger *m, nl_index first, nl_index count, envelope *out) {
    if (count == 1 && m->segments[first].low.x < m->segments[first].high.x) {
        continue_with(m, out, (breakpoint){m->segments[first].low.x, NEARLAB_NONE}, first);
        continue_with(m, out, (breakpoint){m->segments[first].high.x, NEARLAB_NONE}, NEARLAB_NONE);
    } else if (count > 1) {
        envelope halves[2] = {0};
        if (!find_envelope(m, first, count / 2, &halves[0]) ||
            !find_envelope(m, first + count / 2, count - count / 2, &halves[1]))
            return false;
        merge(m, &halves[0], &halves[1], out);
        nl_free(&m->job->memory, halves[0].items);
        nl_free(&m->job->memory, halves[1].items);
    }
    return !out->out_of_memory;
}

static nl_point point_at(const merger *m, nl_rounder *rounder, nl_segment s, breakpoint b) {
    const bool is_end = b.flatter == NEARLAB_NONE;
    if (is_end && (b.x == s.low.x || b.x == s.high.x))
        return nl_round(rounder, nl_input_point(b.x == s.low.x ? s.low : s.high));
    if (is_end)
        nl_exact_point(&rounder->point, (nl_point){b.x, 0});
    else
        nl_line_crossing(&rounder->scratch, &rounder->point, crossing_at(m, b));
    nl_move_onto_line(&rounder->scratch, &rounder->point, s.low, s.high);
    return nl_rounded(&rounder->scratch, &rounder->point);
}

static nearlab_status solve(nl_job *job, nl_envelope_request *request) {
    const merger m = {job, request->segments};
    envelope whole = {0};
    if (!find_envelope(&m, 0, request->count, &whole))
        return NEARLAB_NO_MEMORY;
    for (size_t i = 1; i < whole.count; i++) {
        const nl_index lowest = whole.items[i - 1].lowest;
        if (lowest == NEARLAB_NONE)
            continue;
        const nl_point from =
                           point_at(&m, &request->rounder, m.segments[lowest], whole.items[i - 1]),
                       to = point_at(&m, &request->rounder, m.segments[lowest], whole.items[i]);
        if (!isfinite(from.x) || !isfinite(from.y) || !isfinite(to.x) || !isfinite(to.y))
            return NEARLAB_INCONSISTENT;
        if (!nl_same_place(from, to))
            NL_PUSH(&job->memory, request->pieces, (nearlab_piece){lowest, from, to});
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "divide",
    .summary = "the envelopes of two halves, merged by a sweep",
    .solvers = {NL_SOLVES(envelope, solve)},
};
