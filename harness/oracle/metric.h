/* The oracle's own idea of a metric, and rough distances under it. They only spare GMP what is
 * plain, with a margin of millions of roundings. */
#ifndef HARNESS_ORACLE_METRIC_H
#define HARNESS_ORACLE_METRIC_H

#include "datasets/points/point_set.h"

#include <float.h>

typedef enum metric_kind { EUCLIDEAN, MANHATTAN, CHEBYSHEV, SPHERE } metric_kind;
/* In that order. */
#define METRIC_NAMES "euclidean,manhattan,chebyshev,sphere"

/* All zeros are the Euclidean plane. */
typedef struct metric_space {
    metric_kind kind;
    /* Null, or the low side along each axis and then the high ones, which are infinite along an
     * axis that is not periodic. */
    const double *periods;
    size_t dimension; /* 0 stands for 2 */
} metric_space;

const char *metric_name(metric_kind kind);

static inline size_t axis_count(const metric_space *space) {
    return space->dimension ? space->dimension : 2;
}

static inline bool is_periodic_along(const metric_space *space, size_t axis) {
    return space->periods && space->periods[axis] >= -DBL_MAX;
}

static inline bool metric_wraps(const metric_space *space) {
    return space->periods || space->kind == SPHERE;
}

static inline bool metric_is_plane(const metric_space *space) {
    return space->kind == EUCLIDEAN && !space->periods && axis_count(space) == 2;
}

/* The same coordinates for all points at one place. */
void metric_place(const metric_space *space, const double *point, double *place);
point_set metric_places(arena *memory, const metric_space *space, const point_set *set);

/* How long a step along x is at that y. */
double rough_stretch(const metric_space *space, double y);

/* A lower bound on the distance from a place to a box of places, and the distance itself if the box
 * is one place. On the sphere it is the chord, in degrees. */
double rough_gap(const metric_space *space, const double *p, const double *lows,
                 const double *highs);
double rough_radius(const metric_space *space, double radius);

static inline bool is_plainly_greater(double rough, double other) {
    return rough > other * (1 + 1e-9) + 0x1p-1068;
}

#endif
