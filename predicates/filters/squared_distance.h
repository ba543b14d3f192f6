/* A filter for `closer`, `shorter` and `in-radius`, for loops that keep one distance and set many
 * others against it: squared distances in plain doubles.
 *
 * Such an estimate has passed through at most four roundings, so it is within 2^-50 D + 2^-1070 of
 * the true D, or infinite. A point whose estimate exceeds `surely_beyond` another's is therefore
 * strictly farther. */
#ifndef PREDICATES_FILTERS_SQUARED_DISTANCE_H
#define PREDICATES_FILTERS_SQUARED_DISTANCE_H

#include "predicates/catalog.h"

NL_INLINE double squared_estimate(nl_point a, nl_point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* At least the distance, and less than twice it. It has no square, so it holds at every scale. */
NL_INLINE double nl_distance_bound(nl_point a, nl_point b) {
    return (fabs(a.x - b.x) + fabs(a.y - b.y)) * NL_SLACK;
}

/* For vectors too. */
#define SURELY_BEYOND(estimate) ((estimate) * (1 + 0x1p-48) + 0x1p-1000)

/* The reverse: a point whose estimate is at most this is strictly nearer. */
#define SURELY_WITHIN(estimate) ((estimate) * (1 - 0x1p-48) - 0x1p-1000)

NL_INLINE double surely_beyond(double estimate) {
    return SURELY_BEYOND(estimate);
}

#endif
