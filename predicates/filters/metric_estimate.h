/* Squared distances under any metric, in vectors of plain doubles.
 *
 * An estimate is made from two sides: how far apart the points are along x and along y. A side that
 * crosses the edge of the period is the sum of two distances to that edge, so no side suffers from
 * cancellation, and each is within 2 e of the truth, for e = 2^-53. The estimates of the three
 * norms are then within 7 e, and the bound of squared_distance.h holds for them.
 *
 * On the sphere the estimate is that of the chord, by the haversine formula:
 *
 *     chord(dy)^2 + cos(y1) cos(y2) chord(dx)^2, with chord(d) = d sinc(d / 2).
 *
 * Its unit is a degree of arc, so that short chords are as long as their angles. sinc is Taylor's
 * polynomial, whose remainder up to 90 degrees is below e / 50. Its term i carries 11 i + 2
 * roundings, and the terms' sizes add up to sinh(t) / t, which gives 14 e in all. A chord is then
 * within 17 e. A cosine is the sine of the distance to the pole, and within 18 e even there. So the
 * estimate is within 74 e < 2^-46, or 2^-1070 where it underflows. */
#ifndef PREDICATES_FILTERS_METRIC_ESTIMATE_H
#define PREDICATES_FILTERS_METRIC_ESTIMATE_H

#include "predicates/filters/squared_distance.h"
#include "predicates/metrics/metric.h"
#include "predicates/wide.h"

/* A point whose estimate exceeds this is strictly farther. For vectors too. */
#define SURELY_BEYOND_IN(kind, estimate)                                                           \
    SURELY_BEYOND((kind) == NL_SPHERE ? (estimate) * (1 + 0x1p-44) : (estimate))

/* sin(t) / t, for the t that has so many degrees. */
NL_INLINE wide wide_sinc(wide degrees) {
    static const double terms[] = {1,
                                   -1 / 6.0,
                                   1 / 120.0,
                                   -1 / 5040.0,
                                   1 / 362880.0,
                                   -1 / 39916800.0,
                                   1 / 6227020800.0,
                                   -1 / 1307674368000.0,
                                   1 / 355687428096000.0,
                                   -1 / 121645100408832000.0,
                                   1 / 51090942171709440000.0};
    enum { LAST = sizeof terms / sizeof *terms - 1 };
    const wide t = degrees * NL_RADIANS_PER_DEGREE, squared = t * t;
    wide sum = wide_of(terms[LAST]);
#pragma GCC unroll 16
    for (int i = LAST - 1; i >= 0; i--)
        sum = wide_multiply_add(sum, squared, wide_of(terms[i]));
    return sum;
}

/* From -90 to 90 degrees. */
NL_INLINE wide wide_sine(wide degrees) {
    return degrees * NL_RADIANS_PER_DEGREE * wide_sinc(degrees);
}

/* Of at most 180 degrees. */
NL_INLINE wide wide_chord(wide degrees) {
    return degrees * wide_sinc(degrees * 0.5);
}

/* How long a step along x is at that y. */
NL_INLINE wide wide_stretch(nl_metric_kind kind, wide y) {
    return kind == NL_SPHERE ? wide_sine(90 - wide_abs(y)) : wide_of(1);
}

/* The sides may have either sign. `weight` is the product of the two points' stretches, and `extra`
 * is added to the result. */
NL_INLINE wide wide_estimate(nl_metric_kind kind, wide dx, wide dy, wide weight, wide extra) {
    if (kind == NL_EUCLIDEAN)
        return wide_multiply_add(dx, dx, wide_multiply_add(dy, dy, extra));
    if (kind == NL_SPHERE) {
        const wide across = wide_chord(dx), along = wide_chord(dy);
        return wide_multiply_add(across * weight, across, wide_multiply_add(along, along, extra));
    }
    const wide length =
        kind == NL_MANHATTAN ? wide_abs(dx) + wide_abs(dy) : wide_max(wide_abs(dx), wide_abs(dy));
    return wide_multiply_add(length, length, extra);
}

/* The shorter way from u to v, on an axis whose ends are one. */
NL_INLINE wide wide_wrapped_side(wide u, wide v, double low, double high) {
    const wide left = wide_min(u, v), right = wide_max(u, v);
    return wide_min(right - left, (high - right) + (left - low));
}

/* From p, whose stretch is given, to LANES points. */
NL_INLINE wide wide_estimate_from(const nl_metric *metric, nl_point p, double stretch, wide x,
                                  wide y) {
    const nearlab_box box = metric->period;
    return wide_estimate(
        metric->kind,
        metric->wraps ? wide_wrapped_side(x, wide_of(p.x), box.low.x, box.high.x) : x - p.x,
        metric->wraps ? wide_wrapped_side(y, wide_of(p.y), box.low.y, box.high.y) : y - p.y,
        stretch * wide_stretch(metric->kind, y), wide_of(0));
}

/* Half the sides of a box that holds every point whose estimate is at most the square of `radius`.
 *
 * On the sphere, an arc is less than 1.01 times its chord up to 20 degrees, and no stretch in the
 * box is less than at its edge nearest to the pole. Beyond 20 degrees the box has no end. */
typedef struct wide_reach {
    wide x, y;
} wide_reach;

NL_INLINE wide_reach wide_reach_of(nl_metric_kind kind, wide y, wide radius) {
    if (kind != NL_SPHERE)
        return (wide_reach){radius, radius};
    const wide height = 1.01 * radius;
    const wide width = height / wide_sine(wide_max(90 - wide_abs(y) - height, wide_of(0)));
    return (wide_reach){wide_choose(width <= 20, width, wide_of(HUGE_VAL)), height};
}

/* Whether plain differences serve as sides in the box, and no shorter way leaves a disc in it. */
NL_INLINE bool is_unwrapped(const nl_metric *metric, nearlab_box box) {
    const nearlab_box period = metric->period;
    return !metric->wraps || (period.low.x < box.low.x && box.high.x < period.high.x &&
                              period.low.y < box.low.y && box.high.y < period.high.y &&
                              (metric->kind != NL_SPHERE || box.high.x - box.low.x <= 180));
}

#endif
