/* Whether a point is inside a ring, by the edges that a ray straight down from it crosses. The
 * including file need not define anything. */
#ifndef ALGOS_POLYGONS_RAY_TMPL_H
#define ALGOS_POLYGONS_RAY_TMPL_H

#include "algos/segments/implicit_tmpl.h"

/* What an edge does to a ray. Crossings cancel in pairs. */
enum { RAY_CROSSES = 1, RAY_STARTS_ON = 2 };

NL_INLINE unsigned ray_against(nl_kernel *kernel, nl_point p, nl_point a, nl_point b) {
    if (((a.x < p.x) & (b.x < p.x)) | ((a.x > p.x) & (b.x > p.x)) | ((a.y > p.y) & (b.y > p.y)))
        return 0;
    const nl_segment s = nl_segment_between(a, b);
    if (nl_precedes(p, s.low, NL_X) || nl_precedes(s.high, p, NL_X))
        return 0;
    const int side = ((a.y < p.y) & (b.y < p.y)) ? 1 : side_of_point(kernel, s, p);
    return side > 0 ? RAY_CROSSES : side == 0 ? RAY_STARTS_ON : 0;
}

#endif
