/* A filter for `shorter`, for radix sorting: the leading 32 bits of a length's estimate.
 *
 * They hold the exponent and 21 bits of the fraction, so one step of the key is at least 2^-22 of
 * the estimate. That is far more than its error (squared_distance.h, or that of
 * nl_metric_distance), once it is kept clear of underflow. Hence an edge whose key is at least 2
 * below another's is strictly shorter. */
#ifndef PREDICATES_FILTERS_LENGTH_KEY_H
#define PREDICATES_FILTERS_LENGTH_KEY_H

#include "predicates/constructions/metric_distance.h"
#include "predicates/filters/scale.h"
#include "predicates/filters/squared_distance.h"

/* As accurate as nl_metric_distance, but never below DBL_MIN. */
NL_INLINE double length_estimate(const nl_metric *metric, nl_point a, nl_point b) {
    const double squared = squared_estimate(a, b);
    return NL_LIKELY(nl_is_plane(metric) && is_moderate(squared))
               ? sqrt(squared)
               : nl_max(nl_metric_distance(metric, a, b), DBL_MIN);
}

NL_INLINE uint32_t length_key(const nl_metric *metric, nl_point a, nl_point b) {
    const double length = length_estimate(metric, a, b);
    uint64_t bits;
    memcpy(&bits, &length, sizeof bits);
    return (uint32_t)(bits >> 31);
}

/* Of two keys in ascending order. */
NL_INLINE bool is_surely_shorter(uint32_t key, uint32_t later_key) {
    return later_key - key >= 2;
}

#endif
