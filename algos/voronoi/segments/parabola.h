/* The points that are as far from a focus as from a line, in doubles.
 *
 * With the height h of the focus over the line, the point at the parameter w is w sqrt(2h) along
 * the line and w^2 + h / 2 above it. A chord over the parameters v to w is within (v - w)^2 / 4 of
 * its arc.
 */
#ifndef ALGOS_VORONOI_SEGMENTS_PARABOLA_H
#define ALGOS_VORONOI_SEGMENTS_PARABOLA_H

#include "algos/voronoi/segments/diagram.h"
#include "predicates/constructions/line_distance.h"
#include "predicates/filters/segment_frame.h"

typedef struct nl_parabola {
    nl_segment_frame frame; /* from the focus, along the line */
    double height, width;   /* the second is sqrt(2h) */
} nl_parabola;

/* Of an edge between a point and a segment that does not end there. */
static inline nl_parabola nl_parabola_of(nl_point focus, nl_side line) {
    nl_parabola curve = {.frame = nl_frame_of(line.from, line.to),
                         .height = nl_line_distance(focus, line.from, line.to)};
    curve.frame.start = focus;
    curve.width = sqrt(2 * curve.height);
    return curve;
}

/* Of a point that is on it but for rounding, and ahead of the focus if `side` is positive. Where
 * the parabola is steep, the distance along the line would magnify that rounding. */
static inline double nl_parameter_on(const nl_parabola *curve, nl_point p, int side) {
    const nl_place_in_frame place = nl_place_in(&curve->frame, p);
    const double distance = nl_quick_length(place.along, place.left);
    return side * (distance > curve->height ? sqrt(distance - curve->height / 2)
                                            : fabs(place.along) / curve->width);
}

/* Where the tangents at two parameters meet. If those are equal, it is the point itself. */
static inline nl_point nl_point_of_tangents(const nl_parabola *curve, double v, double w) {
    const double along = (v + w) / 2 * curve->width, left = v * w - curve->height / 2;
    const nl_point focus = curve->frame.start, unit = curve->frame.unit;
    return (nl_point){focus.x + (along * unit.x - left * unit.y),
                      focus.y + (along * unit.y + left * unit.x)};
}

#endif
