/* The filter of metric_estimate.h for one distance at a time, and for distances to boxes. */
#ifndef PREDICATES_FILTERS_METRIC_SIDES_H
#define PREDICATES_FILTERS_METRIC_SIDES_H

#include "predicates/filters/metric_estimate.h"
#include "predicates/filters/scale.h"

/* What a distance is made of. It grows with each of the three, and none is negative. */
typedef struct nl_sides {
    double x, y, weight;
} nl_sides;

NL_INLINE double stretch_at(nl_metric_kind kind, double y) {
    return wide_stretch(kind, wide_of(y))[0];
}

NL_INLINE double weight_between(nl_metric_kind kind, double y, double other_y) {
    const wide stretches = wide_stretch(kind, (wide){y, other_y});
    return stretches[0] * stretches[1];
}

/* The least side from u to the range, on an axis from `start` to `end`. */
NL_INLINE double side_to_range(bool wraps, double u, double low, double high, double start,
                               double end) {
    const double direct = nl_max(nl_max(low - u, u - high), 0);
    return wraps ? nl_min(direct, nl_min((end - high) + (u - start), (end - u) + (low - start)))
                 : direct;
}

/* Each of the three at its least in the box. */
NL_INLINE nl_sides least_sides(const nl_metric *metric, nl_point p, nearlab_box box) {
    const nearlab_box period = metric->period;
    return (nl_sides){
        side_to_range(metric->wraps, p.x, box.low.x, box.high.x, period.low.x, period.high.x),
        side_to_range(metric->wraps, p.y, box.low.y, box.high.y, period.low.y, period.high.y),
        weight_between(metric->kind, p.y, nl_max(fabs(box.low.y), fabs(box.high.y)))};
}

NL_INLINE nl_sides sides_between(const nl_metric *metric, nl_point a, nl_point b) {
    return least_sides(metric, a, (nearlab_box){b, b});
}

NL_INLINE double estimate_of_sides(nl_metric_kind kind, nl_sides sides) {
    if (kind != NL_SPHERE)
        return wide_estimate(kind, wide_of(sides.x), wide_of(sides.y), wide_of(1), wide_of(0))[0];
    const wide chords = wide_chord((wide){sides.x, sides.y});
    return chords[0] * sides.weight * chords[0] + chords[1] * chords[1];
}

/* From the latitude q to the piece of a meridian that is x degrees away, for x of at least 1.
 *
 * At the latitude t on it, the distance has the cosine sin q sin t + cos q cos t cos x. That has a
 * maximum inside the piece only if cos x > 0, and its derivative is positive at the low end and
 * negative at the high one. Otherwise an end is nearest. If the estimates choose the wrong end, the
 * error doubles, which SURELY_BEYOND_IN has room for.
 *
 * In any case no point is nearer than the whole great circle. Its distance has the sine
 * s = cos q sin x, and the squared chord 2 s^2 / (1 + c), where c^2 = sin^2 q + cos^2 q cos^2 x.
 * The weight that gives this chord is lowered by more than its roundings. */
static inline nl_sides sides_to_meridian(double q, double x, double low, double high) {
    const wide ends = {low, high}, own = wide_sine((wide){90 - fabs(q), q}),
               apart = wide_sine((wide){90 - x, 90 - x / 2});
    const wide cosines = wide_stretch(NL_SPHERE, ends);
    const double cos_q = own[0], sin_q = own[1], cos_x = apart[0], cos_half_x = apart[1];
    const wide slopes = cosines * sin_q - wide_sine(ends) * (cos_q * cos_x);
    if (x <= 90 && slopes[0] > -0x1p-44 && slopes[1] < 0x1p-44) {
        const double c = sqrt(sin_q * sin_q + cos_q * cos_q * cos_x * cos_x);
        return (nl_sides){x, 0,
                          2 * cos_q * cos_q * cos_half_x * cos_half_x / (1 + c) * (1 - 0x1p-44)};
    }
    const wide sides = wide_abs(ends - q), weights = cosines * cos_q;
    const wide estimates = wide_estimate(NL_SPHERE, wide_of(x), sides, weights, wide_of(0));
    const int nearer = estimates[1] < estimates[0];
    return (nl_sides){x, sides[nearer], weights[nearer]};
}

/* No point of the box is nearer than these. From far away on the sphere, the least sides would be
 * short by a good part of the box's size, and a search would visit every box along an edge. */
NL_INLINE nl_sides sides_to_box(const nl_metric *metric, nl_point p, nearlab_box box) {
    const nl_sides least = least_sides(metric, p, box);
    if (metric->kind != NL_SPHERE || least.x < 1 || box.low.y == box.high.y)
        return least;
    const nl_sides exact = sides_to_meridian(p.y, least.x, box.low.y, box.high.y);
    return exact.y == 0 && least.y > 0 &&
                   estimate_of_sides(NL_SPHERE, least) > estimate_of_sides(NL_SPHERE, exact)
               ? least
               : exact;
}

/* No side from u to the range is longer. Only for an axis that wraps. */
NL_INLINE double side_across_range(double u, double low, double high, double start, double end) {
    const double direct = nl_max(high - u, u - low);
    return u < low    ? nl_min(direct, (end - low) + (u - start))
           : u > high ? nl_min(direct, (end - u) + (high - start))
                      : direct;
}

/* No point of the box is farther than these. Only for a metric that wraps. */
NL_INLINE nl_sides sides_across_box(const nl_metric *metric, nl_point p, nearlab_box box) {
    const nearlab_box period = metric->period;
    const double x = side_across_range(p.x, box.low.x, box.high.x, period.low.x, period.high.x);
    return (nl_sides){metric->kind == NL_SPHERE ? nl_min(x, 180) : x,
                      side_across_range(p.y, box.low.y, box.high.y, period.low.y, period.high.y),
                      weight_between(metric->kind, p.y, nl_min(nl_max(0, box.low.y), box.high.y))};
}

/* Turning metres into degrees may underflow, so the result is moved by more than that can cost: up
 * for a `bias` of 1, and down for -1. */
NL_INLINE nl_sides sides_of_radius(nl_metric_kind kind, double radius, double bias) {
    const double degrees = nl_min(radius / NL_METRES_PER_DEGREE, 180);
    const double margin = NL_LIKELY(degrees > 0x1p-1000) ? 0 : bias * 0x1p-1073;
    return (nl_sides){0, kind == NL_SPHERE ? nl_max(degrees + margin, 0) : radius, 1};
}

/* 1 if the first distance is surely the shorter, -1 if the second is, and otherwise NL_UNSURE. One
 * power of two keeps the shorter one's square among the doubles. */
NL_INLINE int compare_sides(nl_metric_kind kind, nl_sides first, nl_sides second) {
    wide x = {first.x, second.x}, y = {first.y, second.y};
    const wide longer = wide_max(x, y), weight = {first.weight, second.weight};
    const double least = nl_min(longer[0], longer[1]), most = nl_max(longer[0], longer[1]);
    if (least > 0x1p1022 && isinf(most))
        return NL_UNSURE;
    const double scale = reciprocal_power(least > 0 ? least : most);
    x = kind == NL_SPHERE ? x * scale * wide_sinc(x * 0.5) : x * scale;
    y = kind == NL_SPHERE ? y * scale * wide_sinc(y * 0.5) : y * scale;
    const wide estimates =
        kind == NL_SPHERE ? x * weight * x + y * y : wide_estimate(kind, x, y, weight, wide_of(0));
    return estimates[1] > SURELY_BEYOND_IN(kind, estimates[0])   ? 1
           : estimates[0] > SURELY_BEYOND_IN(kind, estimates[1]) ? -1
                                                                 : NL_UNSURE;
}

#endif
