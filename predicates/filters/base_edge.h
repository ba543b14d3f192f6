/* A filter for `orient` and `incircle` against one base edge from l to r, as a merge asks them.
 *
 * A point p sees the base under an angle, given as the dot and the cross product of the vectors
 * l - p and r - p. The cross product is p's orientation. For c above the base, d is inside the
 * circle of l, r, c just if dot(c) cross(d) - dot(d) cross(c) > 0. So each point is worked on once,
 * however many tests it takes part in.
 *
 * All points lie in a box of width X and height Y, with M the larger. By the rules of the
 * semi-static filters (docs/error-bounds.md), a cross product is off by at most 8 epsilon XY and
 * the second expression by at most 80 epsilon XY M^2.
 *
 * Where M is far from 1, every difference is multiplied by one power of two first. Only an
 * underflow rounds that, by 2^-1075, which is nothing beside epsilon X or epsilon Y. */
#ifndef PREDICATES_FILTERS_BASE_EDGE_H
#define PREDICATES_FILTERS_BASE_EDGE_H

#include "predicates/filters/scale.h"

typedef struct base_edge {
    nl_point end[2];
    double scale, side_error, circle_error;
} base_edge;

typedef struct subtended_angle {
    const nl_point *at;
    double dot, cross;
} subtended_angle;

/* Outside these sizes something could under- or overflow, so the errors are made infinite. */
NL_INLINE void bound_errors(base_edge *base, const nearlab_box *box, double scale) {
    const double x = (box->high.x - box->low.x) * scale, y = (box->high.y - box->low.y) * scale,
                 most = nl_max(x, y);
    base->scale = scale;
    const double area = nl_min(x, y) >= 0x1p-240 && most <= 0x1p250 ? x * y : HUGE_VAL;
    base->side_error = 8.01 * NL_EPSILON * area;
    base->circle_error = 80.1 * NL_EPSILON * area * most * most;
}

NL_INLINE subtended_angle angle_at(const base_edge *base, const nl_point *p) {
    const nl_point l =
        scaled_by((nl_point){base->end[0].x - p->x, base->end[0].y - p->y}, base->scale);
    const nl_point r =
        scaled_by((nl_point){base->end[1].x - p->x, base->end[1].y - p->y}, base->scale);
    return (subtended_angle){p, l.x * r.x + l.y * r.y, l.x * r.y - l.y * r.x};
}

/* Whether p.cross surely has the sign of orient(l, r, p). */
NL_INLINE bool side_is_sure(const base_edge *base, subtended_angle p) {
    return fabs(p.cross) > base->side_error;
}

NL_INLINE double incircle_estimate(subtended_angle c, subtended_angle d) {
    return c.dot * d.cross - d.dot * c.cross;
}

/* Whether that estimate surely has the sign of incircle(l, r, c, d). */
NL_INLINE bool incircle_is_sure(const base_edge *base, double estimate) {
    return fabs(estimate) > base->circle_error;
}

#endif
