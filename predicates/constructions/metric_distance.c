#include "predicates/constructions/metric_distance.h"

#include "predicates/constructions/distance.h"
#include "predicates/filters/metric_sides.h"

/* Its head is the sum, rounded; the two together are good to twice that precision. */
static nl_head_tail sum_of(nl_head_tail a, nl_head_tail b) {
    const nl_head_tail heads = nl_exact_difference(a.head, -b.head);
    return isinf(heads.head) ? heads
                             : nl_exact_difference(heads.head, -(heads.tail + a.tail + b.tail));
}

static nl_head_tail side_of(const nl_metric *metric, nl_point a, nl_point b, nl_axis axis) {
    const double u = nl_coordinate(a, axis), v = nl_coordinate(b, axis), left = nl_min(u, v),
                 right = nl_max(u, v);
    const nl_head_tail direct = nl_exact_difference(right, left);
    if (!metric->wraps)
        return direct;
    const nl_head_tail wrapped =
        sum_of(nl_exact_difference(nl_coordinate(metric->period.high, axis), right),
               nl_exact_difference(left, nl_coordinate(metric->period.low, axis)));
    return wrapped.head < direct.head || (wrapped.head == direct.head && wrapped.tail < direct.tail)
               ? wrapped
               : direct;
}

/* atan(t) / t, for t up to 1. Halving the angle brings t below 0.2, where the series is short. */
static double arctangent_ratio(double t) {
    enum { TERMS = 12 };
    double ratio = 1;
    while (t > 0.2) {
        const double shrinking = 1 + sqrt(1 + t * t);
        t /= shrinking;
        ratio *= 2 / shrinking;
    }
    double series = 0;
#pragma GCC unroll 12
    for (int i = TERMS - 1; i >= 0; i--)
        series = 1.0 / (2 * i + 1) - t * t * series;
    return ratio * series;
}

double nl_angle_opposite(double leg, double other_leg) {
    const double t = nl_min(leg, other_leg) / nl_max(leg, other_leg);
    const double smaller = t * arctangent_ratio(t);
    return leg <= other_leg ? smaller : M_PI_2 - smaller;
}

static double chord_of(double across, double along, double weight) {
    const wide chords = wide_chord((wide){across, along});
    return nl_length((nl_head_tail){chords[0] * sqrt(weight)}, (nl_head_tail){chords[1]});
}

/* The chords from a to b and to b's antipode are the legs of a right triangle, in which half of
 * the distance is an angle. That stays accurate at both ends of the range. */
static double sphere_distance(const nl_metric *metric, nl_point a, nl_point b) {
    const nl_sides sides = sides_between(metric, a, b);
    const double near = chord_of(sides.x, sides.y, sides.weight),
                 far = chord_of(180 - sides.x, a.y + b.y, sides.weight);
    const double diameter = NL_SPHERE_RADIUS_DECIMETRES / 5.0;
    return near < far ? near * (diameter / far) * arctangent_ratio(near / far)
                      : diameter * nl_angle_opposite(near, far);
}

double nl_metric_distance(const nl_metric *metric, nl_point a, nl_point b) {
    if (nl_is_plane(metric))
        return nl_distance(a, b);
    a = nl_canonical(metric, a);
    b = nl_canonical(metric, b);
    if (metric->kind == NL_SPHERE)
        return sphere_distance(metric, a, b);
    const nl_head_tail x = side_of(metric, a, b, NL_X), y = side_of(metric, a, b, NL_Y);
    return metric->kind == NL_EUCLIDEAN   ? nl_length(x, y)
           : metric->kind == NL_MANHATTAN ? sum_of(x, y).head
                                          : nl_max(x.head, y.head);
}
