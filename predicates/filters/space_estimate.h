/* Estimates of distances in d dimensions: under the Euclidean norm the squares, in plain doubles.
 *
 * A side is a difference, or round a period the sum of two that are not negative. So it has passed
 * through at most two roundings, its square through five, and the sum of d such through d + 4.
 * Nothing cancels. An estimate of D is therefore within (d + 5) epsilon D + 2^-1060, or infinite.
 * That also holds if every side is first multiplied by one power of two, as in scale.h. */
#ifndef PREDICATES_FILTERS_SPACE_ESTIMATE_H
#define PREDICATES_FILTERS_SPACE_ESTIMATE_H

#include "predicates/space/space.h"
#include "predicates/stages/error_free.h"

#define NL_ESTIMATE_PAD 0x1p-1000

NL_INLINE double nl_estimate_error(size_t dimension) {
    return (double)(dimension + 5) * NL_EPSILON;
}

/* A pair whose estimate exceeds this is strictly farther than the pair that had that estimate. */
NL_INLINE double nl_beyond(size_t dimension, double estimate) {
    return estimate * (1 + 4 * nl_estimate_error(dimension)) + NL_ESTIMATE_PAD;
}

/* The reverse, of a finite estimate: a pair whose own is at most this is strictly nearer. */
NL_INLINE double nl_short_of(size_t dimension, double estimate) {
    return estimate * (1 - 4 * nl_estimate_error(dimension)) - NL_ESTIMATE_PAD;
}

NL_INLINE double nl_side_of(nl_stretch s) {
    return nl_min(s.right - s.left, (s.high - s.right) + (s.left - s.low));
}

NL_INLINE double nl_with_side(nl_metric_kind kind, double estimate, double side) {
    return kind == NL_EUCLIDEAN   ? estimate + side * side
           : kind == NL_MANHATTAN ? estimate + side
                                  : nl_max(estimate, side);
}

NL_INLINE double nl_space_estimate(const nl_space *space, nl_space_point a, nl_space_point b) {
    double estimate = 0;
    if (space->kind == NL_EUCLIDEAN && !space->periods) {
        for (size_t axis = 0; axis < space->dimension; axis++)
            estimate = nl_with_side(NL_EUCLIDEAN, estimate, nl_along(a, axis) - nl_along(b, axis));
        return estimate;
    }
    for (size_t axis = 0; axis < space->dimension; axis++)
        estimate =
            nl_with_side(space->kind, estimate, nl_side_of(nl_stretch_between(space, a, b, axis)));
    return estimate;
}

/* To the nearest place of a box, which has its low sides and then its high ones. */
NL_INLINE double nl_gap_estimate(const nl_space *space, nl_space_point p, const double *box) {
    const size_t dimension = space->dimension;
    double estimate = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double at = nl_along(p, axis), low = box[axis], high = box[dimension + axis];
        double gap = nl_max(nl_max(low - at, at - high), 0);
        if (space->periods) {
            const double start = space->periods[axis], end = space->periods[dimension + axis];
            gap = nl_min(gap, nl_min((at - start) + (end - high), (end - at) + (low - start)));
        }
        estimate = nl_with_side(space->kind, estimate, gap);
    }
    return estimate;
}

/* To the nearest place that is not strictly inside the box. */
NL_INLINE double nl_margin_estimate(const nl_space *space, nl_space_point p, const double *box) {
    double margin = HUGE_VAL;
    for (size_t axis = 0; axis < space->dimension; axis++)
        margin = nl_min(margin, nl_min(nl_along(p, axis) - box[axis],
                                       box[space->dimension + axis] - nl_along(p, axis)));
    return nl_with_side(space->kind, 0, nl_max(margin, 0));
}

/* The three sides from p to a, ascending. False if one was rounded. */
NL_INLINE bool nl_sorted_sides(nl_space_point p, nl_space_point a, double sides[3]) {
    const nl_head_tail x = nl_two_sum(nl_along(a, 0), -nl_along(p, 0)),
                       y = nl_two_sum(nl_along(a, 1), -nl_along(p, 1)),
                       z = nl_two_sum(nl_along(a, 2), -nl_along(p, 2));
    const double shorter = nl_min(fabs(x.head), fabs(y.head)),
                 longer = nl_max(fabs(x.head), fabs(y.head));
    sides[0] = nl_min(shorter, fabs(z.head));
    sides[1] = nl_max(shorter, nl_min(longer, fabs(z.head)));
    sides[2] = nl_max(longer, fabs(z.head));
    return fabs(x.tail) + fabs(y.tail) + fabs(z.tail) == 0;
}

/* A filter for the exact ties of a lattice in three dimensions: the same sides in any order give
 * the same distance under every norm. */
NL_INLINE bool nl_has_same_sides(const nl_space *space, nl_space_point p, nl_space_point a,
                                 nl_space_point q, nl_space_point b) {
    double first[3], second[3];
    return space->dimension == 3 && !space->periods && nl_sorted_sides(p, a, first) &&
           nl_sorted_sides(q, b, second) &&
           (first[0] == second[0]) & (first[1] == second[1]) & (first[2] == second[2]);
}

#endif
