/* A filter for squared distances in many dimensions, by dot products in floats.
 *
 * Let a and q be a point and a query, less one centre and times one power of two. Half their
 * squared distance is |a|^2 / 2 - a.q + |q|^2 / 2. The first two terms are added up in floats, from
 * coordinates that are rounded to floats. Each product passes through at most d + 4 roundings of
 * u = 2^-24, so the sum is off by at most (d + 4) u (|a|^2 + |q|^2 / 2), to first order. Both
 * squared lengths are lowered by more than their share of that. Underflow adds less than 2^-90.
 *
 * So a pair whose sum exceeds the query's threshold is beyond its limit. A point whose squared
 * length overflows is beyond every finite threshold, and NaN exceeds none. */
#ifndef PREDICATES_FILTERS_FLOAT_PRODUCT_H
#define PREDICATES_FILTERS_FLOAT_PRODUCT_H

#include "predicates/floating.h"

#include <stddef.h>

/* A squared length is multiplied by this. */
NL_INLINE double nl_lowered_half(size_t dimension) {
    return 0.5 - 1.01 * (double)(dimension + 6) * 0x1p-24;
}

/* `limit` is a squared distance at the same scale. */
NL_INLINE float nl_product_threshold(size_t dimension, double limit, double squared_length) {
    const double threshold = limit / 2 - squared_length * nl_lowered_half(dimension);
    return limit < 0x1p80 && squared_length < 0x1p80
               ? (float)(threshold + fabs(threshold) * 0x1p-22 + 0x1p-90)
               : HUGE_VALF;
}

#endif
