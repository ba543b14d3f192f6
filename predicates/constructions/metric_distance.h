#ifndef PREDICATES_CONSTRUCTIONS_METRIC_DISTANCE_H
#define PREDICATES_CONSTRUCTIONS_METRIC_DISTANCE_H

#include "predicates/space/space.h"

/* Of points that the metric takes, with the same bits on every machine. It is within two units in
 * the last place; on the sphere it is in metres, and within 2^-46 of them plus 2^-1050. */
double nl_metric_distance(const nl_metric *metric, nl_point a, nl_point b);
/* The same in any dimension. */
double nl_space_distance(const nl_space *space, nl_space_point a, nl_space_point b);

/* Above the true distance of any pair whose nl_metric_distance is at most this. */
static inline double nl_surely_above(double distance) {
    return distance * (1 + 0x1p-44) + 0x1p-1048;
}

/* In radians, of a right triangle whose legs are not both 0: atan2, with the same bits on every
 * machine. */
double nl_angle_opposite(double leg, double other_leg);

#endif
