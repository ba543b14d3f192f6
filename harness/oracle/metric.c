#include "harness/oracle/metric.h"

#include <math.h>

const char *metric_name(metric_kind kind) {
    return (const char *const[]){"euclidean", "manhattan", "chebyshev", "sphere"}[kind];
}

void metric_place(const metric_space *space, const double *point, double *place) {
    const size_t dimension = axis_count(space);
    for (size_t axis = 0; axis < dimension; axis++)
        place[axis] = space->periods && point[axis] >= space->periods[dimension + axis]
                          ? space->periods[axis]
                          : point[axis];
    if (space->kind != SPHERE)
        return;
    const double longitude = fabs(point[1]) == 90 ? 0 : fmod(point[0], 360);
    place[0] = longitude > 180 ? longitude - 360 : longitude <= -180 ? longitude + 360 : longitude;
}

point_set metric_places(arena *memory, const metric_space *space, const point_set *set) {
    if (!metric_wraps(space))
        return *set;
    const point_set copy = points_allocate(memory, set->count, dimension_of(set));
    for (size_t i = 0; i < set->count; i++)
        metric_place(space, coordinates_of(set, i), coordinates_of(&copy, i));
    return copy;
}

double rough_stretch(const metric_space *space, double y) {
    return space->kind == SPHERE ? sin((90 - fabs(y)) * (M_PI / 180)) : 1;
}

static double chord_of(double degrees) {
    return degrees < 1e-8 ? degrees : sin(degrees * (M_PI / 360)) * (360 / M_PI);
}

/* From u to the range from `low` to `high`, perhaps round the ends of the axis. */
static double gap_round(double u, double low, double high, double first, double last) {
    if (u >= low && u <= high)
        return 0;
    return u < low ? fmin(low - u, (u - first) + (last - high))
                   : fmin(u - high, (last - u) + (low - first));
}

static inline double gap_along(const metric_space *space, size_t axis, double u, double low,
                               double high) {
    if (space->periods)
        return gap_round(u, low, high, space->periods[axis],
                         space->periods[axis_count(space) + axis]);
    return u < low ? low - u : u > high ? u - high : 0;
}

static double gap_on_sphere(const metric_space *space, const double *p, const double *lows,
                            const double *highs) {
    const double x = gap_round(p[0], lows[0], highs[0], -180, 180),
                 y = gap_along(space, 1, p[1], lows[1], highs[1]);
    const double least_stretch = rough_stretch(space, fmax(-lows[1], highs[1]));
    return hypot(chord_of(y), sqrt(rough_stretch(space, p[1]) * least_stretch) * chord_of(x));
}

/* The common case, which the compiler can do in vectors. */
static double plain_squares(size_t dimension, const double *p, const double *lows,
                            const double *highs) {
    double squares = 0;
#pragma omp simd reduction(+ : squares)
    for (size_t axis = 0; axis < dimension; axis++) {
        const double below = lows[axis] - p[axis], above = p[axis] - highs[axis];
        const double gap = below > above ? below : above, twice = gap + fabs(gap);
        squares += twice * twice;
    }
    return squares / 4;
}

/* A sum of squares that has neither overflowed nor lost to underflow. */
static bool is_moderate(double squares) {
    return squares > 0x1p-900 && squares <= DBL_MAX;
}

double rough_gap(const metric_space *space, const double *p, const double *lows,
                 const double *highs) {
    if (space->kind == SPHERE)
        return gap_on_sphere(space, p, lows, highs);
    const double plain = space->kind == EUCLIDEAN && !space->periods
                             ? plain_squares(axis_count(space), p, lows, highs)
                             : 0;
    if (is_moderate(plain))
        return sqrt(plain);
    double sum = 0, squares = 0, largest = 0;
    for (size_t axis = 0; axis < axis_count(space); axis++) {
        const double gap = gap_along(space, axis, p[axis], lows[axis], highs[axis]);
        sum += gap;
        squares += gap * gap;
        largest = gap > largest ? gap : largest;
    }
    if (space->kind != EUCLIDEAN || largest == 0 || isinf(largest))
        return space->kind == MANHATTAN ? sum : largest;
    if (is_moderate(squares))
        return sqrt(squares);
    squares = 0;
    for (size_t axis = 0; axis < axis_count(space); axis++) {
        const double share = gap_along(space, axis, p[axis], lows[axis], highs[axis]) / largest;
        squares += share * share;
    }
    return largest * sqrt(squares);
}

double rough_radius(const metric_space *space, double radius) {
    return space->kind == SPHERE ? chord_of(fmin(radius / (6371008.8 * M_PI / 180), 180)) : radius;
}
