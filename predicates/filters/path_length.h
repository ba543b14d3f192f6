/* A filter for the difference between the lengths of two paths.
 *
 * Let u = 2^-53. A leg's length is within 4u. Two legs that share an end differ by the dot product
 * of the way between their other ends with the sum of the two legs over the sum of their lengths.
 * That vector is at most 1 long, and within 12u, so the difference is within 16u of the Manhattan
 * distance of those ends, however long the legs are. Each addition to a sum of k terms loses at
 * most u of their sizes. */
#ifndef PREDICATES_FILTERS_PATH_LENGTH_H
#define PREDICATES_FILTERS_PATH_LENGTH_H

#include "predicates/filters/segment_frame.h"
#include "predicates/root_sums.h"

/* The error of this one is only the size that its bound is a share of. */
static inline nl_estimate nl_excess_of_leg(nl_point shared, nl_point end, nl_point other_end) {
    const nl_point u = {end.x - shared.x, end.y - shared.y},
                   v = {other_end.x - shared.x, other_end.y - shared.y};
    const nl_point way = {end.x - other_end.x, end.y - other_end.y};
    const double lengths = nl_quick_length(u.x, u.y) + nl_quick_length(v.x, v.y);
    if (!(lengths > DBL_MIN && lengths < HUGE_VAL))
        return (nl_estimate){0, lengths / NL_EPSILON};
    return (nl_estimate){way.x * ((u.x + v.x) / lengths) + way.y * ((u.y + v.y) / lengths),
                         fabs(way.x) + fabs(way.y)};
}

static inline bool nl_is_one_point(nl_point a, nl_point b) {
    return a.x == b.x && a.y == b.y;
}

/* It pairs the first two legs, and the last of either sign. */
static inline int nl_estimated_sign_of_legs(const nl_leg *legs, size_t count) {
    const bool shares_end =
        count > 1 && legs[0].sign != legs[1].sign && nl_is_one_point(legs[0].to, legs[1].to);
    const nl_leg *last[2] = {NULL, NULL}, *first = legs + (shares_end ? 2 : 0);
    for (const nl_leg *leg = first; leg < legs + count; leg++)
        last[leg->sign < 0] = leg;
    const bool shares_start = last[0] && last[1] && nl_is_one_point(last[0]->from, last[1]->from);
    nl_estimate sum =
        shares_start ? nl_excess_of_leg(last[0]->from, last[0]->to, last[1]->to) : (nl_estimate){0};
    if (shares_end) {
        const nl_estimate excess = nl_excess_of_leg(legs[0].to, legs[0].from, legs[1].from);
        sum = (nl_estimate){sum.value + legs[0].sign * excess.value, sum.error + excess.error};
    }
    for (const nl_leg *leg = first; leg < legs + count; leg++) {
        const double length =
            shares_start && (leg == last[0] || leg == last[1])
                ? 0
                : nl_quick_length(leg->to.x - leg->from.x, leg->to.y - leg->from.y);
        sum = (nl_estimate){sum.value + leg->sign * length, sum.error + length};
    }
    return nl_sign_beyond(sum.value,
                          (double)(count + 32) * (NL_EPSILON * sum.error + NL_FRAME_UNDERFLOW));
}

#endif
