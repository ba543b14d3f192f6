/* The filter of base_edge.h in floats, for all points of a small box at once.
 *
 * The box is moved and scaled to lie within 1/2 of the origin. With u = 2^-24, a coordinate is then
 * off by u / 4 and a little. A difference is at most 1 and off by u, and a product of two by 2.5 u.
 * A dot product is at most 2, and a cross product at most 1, as it is twice the area of a triangle
 * in the box. Both are off by at most 6 u. So a product of one of each is off by 19 u, and a
 * difference of two such by 40 u. Underflow adds nothing of that size. The constants below cover
 * the terms of higher order too. */
#ifndef PREDICATES_FILTERS_FLOAT_ANGLE_H
#define PREDICATES_FILTERS_FLOAT_ANGLE_H

#include "predicates/narrow.h"

#define FLOAT_PRODUCT_ERROR (6.1F * 0x1p-24F)
#define FLOAT_CIRCLE_ERROR (41 * 0x1p-24F)

/* For a box whose longer side is moderate. */
typedef struct float_frame {
    nl_point low, middle; /* the middle is relative to the low corner, where doubles are finer */
    double scale;
} float_frame;

NL_INLINE float_frame float_frame_of(nearlab_box box) {
    const nl_point sides = {box.high.x - box.low.x, box.high.y - box.low.y};
    return (float_frame){.low = box.low,
                         .middle = {sides.x / 2, sides.y / 2},
                         .scale = (1 - 0x1p-20) / nl_max(sides.x, sides.y)};
}

NL_INLINE float in_frame(double coordinate, double low, double middle, double scale) {
    return (float)((coordinate - low - middle) * scale);
}

/* One point in each lane. */
typedef struct float_points {
    floats x, y;
} float_points;

typedef struct float_angles {
    floats dot, cross;
} float_angles;

NL_INLINE float_angles angles_at(float_points l, float_points r, float_points p) {
    const float_points to_l = {l.x - p.x, l.y - p.y}, to_r = {r.x - p.x, r.y - p.y};
    return (float_angles){.dot = floats_multiply_add(to_l.x, to_r.x, to_l.y * to_r.y),
                          .cross = floats_multiply_add(to_l.x, to_r.y, -(to_l.y * to_r.x))};
}

/* Where d is neither surely below the base nor surely outside the circle through the base and c.
 * If c's angle is all zeros, only the side counts. NaN gives false. */
NL_INLINE integers may_be_enclosed(float_angles c, float_angles d) {
    const floats estimate = floats_multiply_add(c.dot, d.cross, -(d.dot * c.cross));
    return (estimate >= -FLOAT_CIRCLE_ERROR) & (d.cross >= -FLOAT_PRODUCT_ERROR);
}

#endif
