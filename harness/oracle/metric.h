/* The oracle's own idea of a metric, and rough distances under it. They only spare GMP what is
 * plain, with a margin of millions of roundings. */
#ifndef HARNESS_ORACLE_METRIC_H
#define HARNESS_ORACLE_METRIC_H

#include "datasets/points/point_set.h"

typedef enum metric_kind { EUCLIDEAN, MANHATTAN, CHEBYSHEV, SPHERE } metric_kind;
/* In that order. */
#define METRIC_NAMES "euclidean,manhattan,chebyshev,sphere"

/* All zeros are the Euclidean plane. */
typedef struct metric_space {
    metric_kind kind;
    bool is_periodic;
    nearlab_box box;
} metric_space;

const char *metric_name(metric_kind kind);

static inline bool metric_wraps(const metric_space *space) {
    return space->is_periodic || space->kind == SPHERE;
}

static inline bool metric_is_plane(const metric_space *space) {
    return space->kind == EUCLIDEAN && !space->is_periodic;
}

/* The same coordinates for all points at one place. */
nearlab_point metric_place(const metric_space *space, nearlab_point p);
point_set metric_places(arena *memory, const metric_space *space, const point_set *set);

/* How long a step along x is at that y. */
double rough_stretch(const metric_space *space, double y);

/* A lower bound on the distance from a place to a box of places, and the distance itself if the box
 * is one place. On the sphere it is the chord, in degrees. */
double rough_gap(const metric_space *space, nearlab_point p, nearlab_box box);
double rough_radius(const metric_space *space, double radius);

static inline bool is_plainly_greater(double rough, double other) {
    return rough > other * (1 + 1e-9) + 0x1p-1068;
}

#endif
