/* Comparing implicit points in the order of (x, y). The including file need not define anything. */
#ifndef ALGOS_SEGMENTS_IMPLICIT_TMPL_H
#define ALGOS_SEGMENTS_IMPLICIT_TMPL_H

#include "algos/segments/segment.h"
#include "predicates/kernel.h"

/* Mirroring reverses the turn between the lines, so they change places. */
static inline nl_crossing transposed_crossing(nl_crossing u) {
    return (nl_crossing){nl_transposed(u.c), nl_transposed(u.d), nl_transposed(u.a),
                         nl_transposed(u.b)};
}

/* Positive if the crossing comes after p. */
static inline int compare_crossing_to(nl_kernel *kernel, nl_crossing u, nl_point p) {
    int sign = 0;
    for (int axis = 0; sign == 0 && axis < 2;
         axis++, u = transposed_crossing(u), p = nl_transposed(p))
        sign = crossing_x(kernel, NL_LINES_OF(u), p);
    return sign;
}

static inline int compare_crossings(nl_kernel *kernel, nl_crossing u, nl_crossing v) {
    int sign = 0;
    for (int axis = 0; sign == 0 && axis < 2;
         axis++, u = transposed_crossing(u), v = transposed_crossing(v))
        sign = crossing_order(kernel, NL_LINES_OF(u), NL_LINES_OF(v));
    return sign;
}

/* Positive if p is above the segment's line. Its own ends need no call. */
static inline int side_of_point(nl_kernel *kernel, nl_segment s, nl_point p) {
    return nl_same_place(p, s.low) || nl_same_place(p, s.high) ? 0
                                                               : orient(kernel, s.low, s.high, p);
}

/* Positive if t is steeper than s. */
static inline int compare_slopes(nl_kernel *kernel, nl_segment s, nl_segment t) {
    return nl_same_ends(s, t) ? 0 : turn(kernel, s.low, s.high, t.low, t.high);
}

#endif
