#include "predicates/constructions/metric_distance.h"

#include "predicates/constructions/distance.h"
#include "predicates/filters/metric_sides.h"
#include "predicates/filters/scale.h"

/* Its head is the sum, rounded; the two together are good to twice that precision. */
static nl_head_tail sum_of(nl_head_tail a, nl_head_tail b) {
    const nl_head_tail heads = nl_exact_difference(a.head, -b.head);
    return isinf(heads.head) ? heads
                             : nl_exact_difference(heads.head, -(heads.tail + a.tail + b.tail));
}

static nl_head_tail side_along(nl_stretch s) {
    const nl_head_tail direct = nl_exact_difference(s.right, s.left);
    if (isinf(s.high))
        return direct;
    const nl_head_tail wrapped =
        sum_of(nl_exact_difference(s.high, s.right), nl_exact_difference(s.left, s.low));
    return wrapped.head < direct.head || (wrapped.head == direct.head && wrapped.tail < direct.tail)
               ? wrapped
               : direct;
}

static nl_head_tail side_of(const nl_metric *metric, nl_point a, nl_point b, nl_axis axis) {
    const double u = nl_coordinate(a, axis), v = nl_coordinate(b, axis);
    return side_along(
        (nl_stretch){nl_coordinate(metric->period.low, axis), nl_min(u, v), nl_max(u, v),
                     metric->wraps ? nl_coordinate(metric->period.high, axis) : HUGE_VAL});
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

/* The sum keeps what its roundings lose, and one Newton step corrects the root. A side that is too
 * short to show is left out, which keeps underflow from the exact products. */
double nl_space_distance(const nl_space *space, nl_space_point a, nl_space_point b) {
    double longest = 0;
    for (size_t axis = 0; axis < space->dimension; axis++)
        longest = nl_max(longest, side_along(nl_stretch_between(space, a, b, axis)).head);
    if (space->kind == NL_CHEBYSHEV || longest == 0 || isinf(longest))
        return longest;
    const bool is_squared = space->kind == NL_EUCLIDEAN;
    const double scale = reciprocal_power(longest);
    nl_head_tail total = {0, 0};
    for (size_t axis = 0; axis < space->dimension; axis++) {
        const nl_head_tail side = side_along(nl_stretch_between(space, a, b, axis));
        const double head = side.head * scale, tail = side.tail * scale;
        if (head < 0x1p-200)
            continue;
        const nl_head_tail term = is_squared ? nl_two_product(head, head) : (nl_head_tail){head, 0};
        const nl_head_tail sum = nl_two_sum(total.head, term.head);
        total.head = sum.head;
        total.tail += sum.tail + term.tail + (is_squared ? 2 * head * tail : tail);
    }
    if (!is_squared)
        return (total.head + total.tail) / scale;
    const double root = sqrt(total.head);
    const nl_head_tail square = nl_two_product(root, root);
    return (root + ((total.head - square.head) + (total.tail - square.tail)) / (2 * root)) / scale;
}
