/* Which of two edges is nearer to a viewpoint. The including file need not define anything. */
#ifndef ALGOS_POLYGONS_VISIBILITY_DEPTH_TMPL_H
#define ALGOS_POLYGONS_VISIBILITY_DEPTH_TMPL_H

#include "algos/segments/implicit_tmpl.h"

/* Positive if b is counter-clockwise of a, as seen from the eye once that is moved by (e, e^2) for
 * an infinitesimal e. */
static inline int turn_seen_from(nl_kernel *kernel, nl_point eye, nl_point a, nl_point b) {
    const int sign = orient(kernel, a, b, eye);
    return sign ? sign : a.y != b.y ? (a.y > b.y ? 1 : -1) : (b.x > a.x) - (b.x < a.x);
}

/* Of two edges that share a ray. They do not cross, so one lies on one side of the other's line. */
static inline bool is_nearer_edge(nl_kernel *kernel, nl_point eye, nl_segment s, nl_segment t) {
    const int from = side_of_point(kernel, s, t.low), to = side_of_point(kernel, s, t.high);
    if (from * to >= 0)
        return (from + to) * turn_seen_from(kernel, eye, s.low, s.high) < 0;
    return (side_of_point(kernel, t, s.low) + side_of_point(kernel, t, s.high)) *
               turn_seen_from(kernel, eye, t.low, t.high) >
           0;
}

#endif
