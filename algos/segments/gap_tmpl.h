/* The distance from a point to a segment, kept as the points that define it and compared exactly.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SEGMENTS_GAP_TMPL_H
#define ALGOS_SEGMENTS_GAP_TMPL_H

#include "algos/segments/segment.h"
#include "predicates/constructions/distance.h"
#include "predicates/constructions/line_distance.h"
#include "predicates/kernel.h"

/* From p to a segment's line, or to a point if the segment has no length. */
typedef struct gap {
    nl_point p;
    nl_segment to;
} gap;

/* The sign of the dot product of b - a and d - c. */
static inline int agreement(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d) {
    return turn(kernel, a, b, nl_quarter_turned(c), nl_quarter_turned(d));
}

NL_INLINE bool is_to_point(gap g) {
    return nl_same_place(g.to.low, g.to.high);
}

/* A point on the perpendicular through an end gets its gap to the line. */
static inline gap gap_to_segment(nl_kernel *kernel, nl_point p, nl_segment s) {
    if (nl_same_place(s.low, s.high) || nl_same_place(p, s.low) ||
        (!nl_same_place(p, s.high) && agreement(kernel, s.low, s.high, s.low, p) < 0))
        return (gap){p, {s.low, s.low}};
    if (nl_same_place(p, s.high) || agreement(kernel, s.low, s.high, s.high, p) > 0)
        return (gap){p, {s.high, s.high}};
    return (gap){p, s};
}

/* Of two gaps from one point. Positive if the first is the shorter. */
static inline int compare_gaps(nl_kernel *kernel, gap g, gap h) {
    if (nl_same_ends(g.to, h.to))
        return 0;
    if (is_to_point(g))
        return is_to_point(h) ? closer(kernel, g.p, g.to.low, h.to.low)
                              : -line_shorter(kernel, h.p, h.to.low, h.to.high, g.p, g.to.low);
    return is_to_point(h) ? line_shorter(kernel, g.p, g.to.low, g.to.high, h.p, h.to.low)
                          : line_closer(kernel, g.p, g.to.low, g.to.high, h.p, h.to.low, h.to.high);
}

/* Positive if it is shorter than that, which may be infinite. */
static inline int compare_gap_to(nl_kernel *kernel, gap g, double length) {
    if (isinf(length))
        return 1;
    return is_to_point(g) ? in_radius(kernel, g.p, g.to.low, nl_length_operand(length))
                          : near_line(kernel, g.p, g.to.low, g.to.high, nl_length_operand(length));
}

/* Within one unit in the last place. */
static inline double length_of_gap(gap g) {
    return is_to_point(g) ? nl_distance(g.p, g.to.low) : nl_line_distance(g.p, g.to.low, g.to.high);
}

#endif
