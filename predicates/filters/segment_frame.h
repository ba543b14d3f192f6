/* Filters that place a point in a segment's own frame: how far along it, and how far to its left.
 *
 * Let u = 2^-53. The length is within 4u of its size, and each part of the unit vector within 6u.
 * A coordinate in the frame adds a difference, a product and a sum, so it is off by at most 9u
 * times the point's Manhattan distance from the start. A distance from the segment has two such
 * coordinates, the length, and four more roundings. So 32u of the Manhattan distance and the length
 * bound all of these, with room for a few more sums. A few DBL_TRUE_MIN cover underflow. After an
 * overflow the error is infinite. */
#ifndef PREDICATES_FILTERS_SEGMENT_FRAME_H
#define PREDICATES_FILTERS_SEGMENT_FRAME_H

#include "predicates/circles/circle.h"
#include "predicates/constructions/distance.h"

#define NL_FRAME_ERROR 0x1p-48
#define NL_FRAME_UNDERFLOW (16 * DBL_TRUE_MIN)

typedef struct nl_segment_frame {
    nl_point start, unit;
    double length;
} nl_segment_frame;

typedef struct nl_place_in_frame {
    double along, left, error;
} nl_place_in_frame;

/* Within 3u of its size, and DBL_TRUE_MIN. */
NL_INLINE double nl_quick_length(double x, double y) {
    const double square = x * x + y * y;
    return NL_LIKELY((square < 0x1p900) & ((square > 0x1p-900) | (fabs(x) + fabs(y) == 0)))
               ? sqrt(square)
               : nl_distance((nl_point){0, 0}, (nl_point){x, y});
}

static inline nl_segment_frame nl_frame_of(nl_point from, nl_point to) {
    const nl_point way = {to.x - from.x, to.y - from.y};
    const double length = nl_quick_length(way.x, way.y);
    if (length == 0)
        return (nl_segment_frame){.start = from, .unit = {1, 0}};
    if (NL_LIKELY(length > 0x1p-900))
        return (nl_segment_frame){from, {way.x / length, way.y / length}, length};
    const nl_point longer = {way.x * 0x1p500, way.y * 0x1p500};
    const double scaled = nl_quick_length(longer.x, longer.y);
    return (nl_segment_frame){from, {longer.x / scaled, longer.y / scaled}, length};
}

NL_INLINE nl_place_in_frame nl_place_in(const nl_segment_frame *frame, nl_point p) {
    const double x = p.x - frame->start.x, y = p.y - frame->start.y;
    return (nl_place_in_frame){.along = x * frame->unit.x + y * frame->unit.y,
                               .left = y * frame->unit.x - x * frame->unit.y,
                               .error = NL_FRAME_ERROR * (fabs(x) + fabs(y) + frame->length) +
                                        NL_FRAME_UNDERFLOW};
}

/* The true distance from the segment is in this range. Neither end is NaN. */
NL_INLINE nl_size_range nl_distance_range(const nl_segment_frame *frame, nl_place_in_frame place) {
    if (!NL_LIKELY(place.error < HUGE_VAL))
        return (nl_size_range){0, HUGE_VAL};
    const double beyond = nl_max(nl_max(-place.along, place.along - frame->length), 0);
    const double distance = nl_quick_length(beyond, place.left);
    return (nl_size_range){nl_min(distance, DBL_MAX) - place.error, distance + place.error};
}

/* The same place for a centre. Its error also covers that of the radius. */
NL_INLINE nl_place_in_frame nl_centre_in(const nl_segment_frame *frame,
                                         const nl_circle_estimate *circle) {
    nl_place_in_frame place = nl_place_in(frame, circle->centre);
    place.error += 3 * circle->error;
    return place;
}

/* The sign of a value with that error, or NL_UNSURE. */
NL_INLINE int nl_sign_beyond(double value, double error) {
    return value > error ? 1 : value < -error ? -1 : NL_UNSURE;
}

#endif
