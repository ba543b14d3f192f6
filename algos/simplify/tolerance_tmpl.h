/* Whether a shortcut stays within the tolerance of every vertex that it replaces, exactly.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SIMPLIFY_TOLERANCE_TMPL_H
#define ALGOS_SIMPLIFY_TOLERANCE_TMPL_H

#include "algos/simplify/run_hulls_tmpl.h"
#include "predicates/constructions/distance.h"
#include "predicates/kernel.h"

#include <math.h>

typedef struct shortcut {
    nl_kernel *kernel;
    const nl_borders *borders;
    double tolerance;
    nearlab_circle focus;
    nl_point a, b;
    nl_index first, end;
} shortcut;

static inline shortcut shortcut_at_level(nl_job *job, const nl_borders *borders, size_t level) {
    return (shortcut){.kernel = &job->kernel,
                      .borders = borders,
                      .tolerance = borders->request->detail.tolerances[level],
                      .focus = borders->request->detail.focus};
}

/* The ramp around a focus is rounded, but never exceeds the full tolerance. */
static inline double tolerance_in(const shortcut *s, nl_box box) {
    if (s->focus.radius == 0)
        return s->tolerance;
    const double share =
        nl_distance(nl_nearest_in_box(box, s->focus.centre), s->focus.centre) / s->focus.radius - 1;
    return share > 0 ? s->tolerance * nl_min(share, 1) : 0;
}

static inline bool is_ahead(nl_kernel *kernel, nl_point from, nl_point to, nl_point p) {
    return turn(kernel, from, to, nl_quarter_turned(from), nl_quarter_turned(p)) > 0;
}

static inline bool is_near(const shortcut *s, nl_point p, double tolerance) {
    if (isinf(tolerance))
        return true;
    if (!is_ahead(s->kernel, s->a, s->b, p))
        return in_radius(s->kernel, p, s->a, nl_length_operand(tolerance)) >= 0;
    return (is_ahead(s->kernel, s->b, s->a, p)
                ? near_line(s->kernel, p, s->a, s->b, nl_length_operand(tolerance))
                : in_radius(s->kernel, p, s->b, nl_length_operand(tolerance))) >= 0;
}

static inline bool are_near(const shortcut *s, size_t first, size_t end) {
    const nl_point *at = s->borders->at;
    for (size_t i = first > s->first ? first : s->first; i < end && i < s->end; i++)
        if (!is_near(s, at[i], tolerance_in(s, (nl_box){at[i], at[i]})))
            return false;
    return true;
}

/* What is near a segment is convex, so it holds a hull if it holds its corners. */
static inline bool is_hull_near(const shortcut *s, const nl_run_hull *hull) {
    double tolerance = tolerance_in(s, hull->box);
    if (hull->slack > 0)
        tolerance = tolerance_less(tolerance, (double)hull->slack, s->borders->scale);
    nl_index near = 0;
    while (near < hull->count && tolerance >= 0 &&
           is_near(s, s->borders->at[hull->corners[near]], tolerance))
        near++;
    return near == hull->count;
}

static inline bool is_run_near(const shortcut *s, run r) {
    if (r.first >= s->end || r.first + r.length <= s->first ||
        (r.first >= s->first && r.first + r.length <= s->end &&
         is_hull_near(s, hull_of(s->kernel, s->borders, r))))
        return true;
    return r.length == NL_HULL_BLOCK
               ? are_near(s, r.first, r.first + r.length)
               : is_run_near(s, half_of_run(r, 0)) && is_run_near(s, half_of_run(r, 1));
}

static inline bool is_within_tolerance(shortcut s, nl_index from, nl_index to) {
    const nl_span span = nl_span_between(s.borders, from, to);
    s.a = s.borders->at[from];
    s.b = s.borders->at[to];
    for (int i = 0; i < 2; i++) {
        s.first = span.first[i];
        s.end = span.end[i];
        if (!(s.end - s.first < NL_WORTH_TREE ? are_near(&s, s.first, s.end)
                                              : is_run_near(&s, whole_run(s.borders))))
            return false;
    }
    return true;
}

#endif
