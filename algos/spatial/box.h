/* Axis-parallel boxes. Only the functions on lengths round. */
#ifndef ALGOS_SPATIAL_BOX_H
#define ALGOS_SPATIAL_BOX_H

#include "predicates/catalog.h"

typedef nearlab_box nl_box;

NL_INLINE nl_box nl_box_with(nl_box box, nl_point p) {
    return (nl_box){{nl_min(box.low.x, p.x), nl_min(box.low.y, p.y)},
                    {nl_max(box.high.x, p.x), nl_max(box.high.y, p.y)}};
}

NL_INLINE nl_box nl_box_union(nl_box a, nl_box b) {
    return nl_box_with(nl_box_with(a, b.low), b.high);
}

/* Counter-clockwise from `low`, which is corner 0. */
NL_INLINE nl_point nl_box_corner(nl_box box, int corner) {
    return (nl_point){corner == 1 || corner == 2 ? box.high.x : box.low.x,
                      corner >= 2 ? box.high.y : box.low.y};
}

/* The box's nearest point to p has double coordinates, so `closer` can prune a box exactly. */
NL_INLINE nl_point nl_nearest_in_box(nl_box box, nl_point p) {
    return (nl_point){nl_min(nl_max(p.x, box.low.x), box.high.x),
                      nl_min(nl_max(p.y, box.low.y), box.high.y)};
}

/* Of at least one point. */
NL_INLINE nl_box nl_box_of(const nl_point *points, size_t count) {
    NL_ASSERT(count > 0);
#ifdef __SSE2__
    typedef double pair __attribute__((vector_size(sizeof(nl_point))));
    pair low = {points[0].x, points[0].y}, high = low;
#pragma GCC unroll 4
    for (size_t i = 1; i < count; i++) {
        const pair p = {points[i].x, points[i].y};
        low = __builtin_ia32_minpd(low, p);
        high = __builtin_ia32_maxpd(high, p);
    }
    return (nl_box){{low[0], low[1]}, {high[0], high[1]}};
#else
    nl_box box = {points[0], points[0]};
    for (size_t i = 1; i < count; i++)
        box = nl_box_with(box, points[i]);
    return box;
#endif
}

NL_INLINE double nl_longer_side(nl_box box) {
    return nl_max(box.high.x - box.low.x, box.high.y - box.low.y);
}

/* In size. */
NL_INLINE double nl_largest_coordinate(nl_box box) {
    return nl_max(nl_max(-box.low.x, box.high.x), nl_max(-box.low.y, box.high.y));
}

/* Within a factor of two of the distance, and without squares that could leave the doubles. */
NL_INLINE double nl_gap_to_box(nl_box box, nl_point p) {
    const nl_point nearest = nl_nearest_in_box(box, p);
    return fabs(nearest.x - p.x) + fabs(nearest.y - p.y);
}

NL_INLINE nl_box nl_box_widened(nl_box box, double margin) {
    return (nl_box){{box.low.x - margin, box.low.y - margin},
                    {box.high.x + margin, box.high.y + margin}};
}

/* These three avoid branches, as their answers are hard to predict. */

NL_INLINE bool nl_boxes_meet(nl_box a, nl_box b) {
    return (a.low.x <= b.high.x) & (b.low.x <= a.high.x) & (a.low.y <= b.high.y) &
           (b.low.y <= a.high.y);
}

NL_INLINE bool nl_box_holds(nl_box box, nl_point p) {
    return nl_boxes_meet(box, (nl_box){p, p});
}

/* Strictly, on all four sides. */
NL_INLINE bool nl_box_surrounds(nl_box outer, nl_box inner) {
    return (outer.low.x < inner.low.x) & (inner.high.x < outer.high.x) &
           (outer.low.y < inner.low.y) & (inner.high.y < outer.high.y);
}

#endif
