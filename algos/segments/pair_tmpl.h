/* Whether and where two segments cross, by the sides of their ends. The including file need not
 * define anything. */
#ifndef ALGOS_SEGMENTS_PAIR_TMPL_H
#define ALGOS_SEGMENTS_PAIR_TMPL_H

#include "algos/segments/implicit_tmpl.h"
#include "algos/segments/task.h"

/* Of two on one line, whose boxes meet. Either may be a point. */
static inline bool overlap_from(nl_segment s, nl_segment t, nl_point *at) {
    *at = nl_precedes(s.low, t.low, NL_X) ? t.low : s.low;
    return nl_precedes(s.low, t.high, NL_X) && nl_precedes(t.low, s.high, NL_X);
}

/* Their boxes must meet. */
static inline bool find_crossing(nl_kernel *kernel, nl_segment s, nl_segment t,
                                 nl_implicit_point *at) {
    if (nl_same_place(s.high, t.low) || nl_same_place(s.low, t.high))
        return false;
    const int t_low = side_of_point(kernel, s, t.low), t_high = side_of_point(kernel, s, t.high);
    if (t_low * t_high > 0)
        return false;
    if (nl_same_place(s.low, t.low) || nl_same_place(s.high, t.high))
        return t_low == t_high && overlap_from(s, t, &at->lines.a);
    const int s_low = side_of_point(kernel, t, s.low), s_high = side_of_point(kernel, t, s.high);
    if (s_low * s_high > 0)
        return false;
    if (t_low == t_high)
        return overlap_from(s, t, &at->lines.a);
    if (t_low && t_high && s_low && s_high)
        *at = (nl_implicit_point){t_low < 0 ? nl_crossing_of(s, t) : nl_crossing_of(t, s), true};
    else
        at->lines.a = !t_low ? t.low : !t_high ? t.high : !s_low ? s.low : s.high;
    return true;
}

static inline void test_pair(nl_job *job, nl_crossings_request *request, nl_index first,
                             nl_index second) {
    const nl_segment s = request->segments[first], t = request->segments[second];
    nl_implicit_point at = {0};
    if (!(request->skips_equal && nl_same_ends(s, t)) && find_crossing(&job->kernel, s, t, &at))
        nl_add_crossing(job, request, first, second, nl_round(&request->rounder, at));
}

#endif
