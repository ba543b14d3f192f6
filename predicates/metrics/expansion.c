/* The stage that settles the ties of grids. Each side is a sum of two or four coordinates, and so
 * is a whole distance under the Manhattan and Chebyshev norms, or along a meridian or the equator.
 * The sign of such a sum is found exactly. */
#include "predicates/stages/expansion.h"
#include "predicates/metrics/stages.h"
#include "predicates/stages/stages.h"

enum { MOST_TERMS = 8, DIRECT_TERMS = 2 };

typedef struct sum {
    int count;
    double terms[MOST_TERMS];
} sum;

/* The sign of second - first. The terms are grown into an expansion without zeros, whose largest
 * part has its sign. */
static int compare_sums(const sum *first, const sum *second) {
    double parts[2 * MOST_TERMS] = {0};
    int length = 0;
    for (int i = 0; i < first->count + second->count; i++)
        length = nl_grow_expansion(
            parts, length, i < first->count ? -first->terms[i] : second->terms[i - first->count]);
    return length ? nl_sign(parts[length - 1]) : 0;
}

/* Sixteen such terms cannot overflow. */
static bool is_summable(nl_point p) {
    return fabs(p.x) + fabs(p.y) < 0x1p1018;
}

static sum side_of(const nl_metric *metric, const nl_point pair[2], nl_axis axis) {
    const double u = nl_coordinate(pair[0], axis), v = nl_coordinate(pair[1], axis),
                 left = nl_min(u, v), right = nl_max(u, v);
    const double low = nl_coordinate(metric->period.low, axis),
                 high = nl_coordinate(metric->period.high, axis);
    const sum direct = {DIRECT_TERMS, {right, -left}}, wrapped = {4, {high, -right, left, -low}};
    const bool may_wrap = metric->wraps && 4 * (right - left) > high - low;
    return may_wrap && compare_sums(&wrapped, &direct) > 0 ? wrapped : direct;
}

/* False under the Euclidean norm, unless one side is 0. */
static bool is_linear(nl_metric_kind kind, const nl_point pair[2], const sum sides[2],
                      sum *length) {
    if (kind == NL_MANHATTAN) {
        *length = sides[0];
        for (int i = 0; i < sides[1].count; i++)
            length->terms[length->count++] = sides[1].terms[i];
        return true;
    }
    *length = sides[kind == NL_CHEBYSHEV ? compare_sums(&sides[0], &sides[1]) > 0
                                         : pair[0].x == pair[1].x];
    return kind == NL_CHEBYSHEV || pair[0].x == pair[1].x || pair[0].y == pair[1].y;
}

int nl_norm_expansion_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_metric *metric = &kernel->setup->metric;
    nl_distances d = nl_distances_of(predicate, operands);
    if (!is_summable(d.first[0]) || !is_summable(d.first[1]) || !is_summable(d.second[0]) ||
        !is_summable(d.second[1]) || !is_summable(metric->period.low) ||
        !is_summable(metric->period.high))
        return NL_UNSURE;
    const nl_metric *second_metric = predicate == NL_IN_RADIUS ? &nl_plane : metric;
    d.second[1].x = predicate == NL_IN_RADIUS ? 0 : d.second[1].x;
    const sum first[] = {side_of(metric, d.first, NL_X), side_of(metric, d.first, NL_Y)},
              second[] = {side_of(second_metric, d.second, NL_X),
                          side_of(second_metric, d.second, NL_Y)};
    sum lengths[2];
    if (is_linear(metric->kind, d.first, first, &lengths[0]) &&
        is_linear(metric->kind, d.second, second, &lengths[1]))
        return compare_sums(&lengths[0], &lengths[1]);
    const int terms = first[0].count + first[1].count + second[0].count + second[1].count;
    return terms == 4 * DIRECT_TERMS ? nl_stand_in_sign(kernel, predicate, operands) : NL_UNSURE;
}

static bool has_pole(const nl_point pair[2]) {
    return fabs(pair[0].y) == 90 || fabs(pair[1].y) == 90;
}

/* Whether the way runs along one meridian or the equator. If so, `arc` gets its degrees. */
static bool is_along_axis(const nl_metric *metric, const nl_point pair[2], sum *arc) {
    const bool is_on_meridian = pair[0].x == pair[1].x || has_pole(pair);
    *arc = side_of(metric, pair, is_on_meridian ? NL_Y : NL_X);
    return is_on_meridian || (pair[0].y == 0 && pair[1].y == 0);
}

/* In either order, and perhaps mirrored in the equator. */
static bool have_same_latitudes(const nl_point a[2], const nl_point b[2]) {
    for (int i = 0; i < 4; i++) {
        const double mirror = i < 2 ? 1 : -1;
        if (a[0].y == mirror * b[i % 2].y && a[1].y == mirror * b[1 - i % 2].y)
            return true;
    }
    return false;
}

/* Between two given parallels, the distance grows with the difference in longitude. */
int nl_sphere_expansion_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_metric *metric = &kernel->setup->metric;
    const nl_distances d = nl_distances_of(predicate, operands);
    if (predicate == NL_IN_RADIUS)
        return d.first[0].x == d.first[1].x && d.first[0].y == d.first[1].y ? d.second[0].x > 0
                                                                            : NL_UNSURE;
    sum first, second;
    if (is_along_axis(metric, d.first, &first) && is_along_axis(metric, d.second, &second))
        return compare_sums(&first, &second);
    if (!have_same_latitudes(d.first, d.second))
        return NL_UNSURE;
    first = side_of(metric, d.first, NL_X);
    second = side_of(metric, d.second, NL_X);
    return compare_sums(&first, &second);
}
