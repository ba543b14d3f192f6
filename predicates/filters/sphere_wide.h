/* insphere for several tetrahedra at once, with a bound from their longest edge to the point.
 *
 * With that point as the origin, the determinant is a sum of four lifts, each times a determinant
 * of three corners. Let m be the greatest length of a corner. The terms of such a determinant are
 * at most the product of three sums of coordinates, or 5.2 m^3, so all terms are at most 21 m^5.
 * Each passes through at most 17 roundings, five of them in its differences. The error is thus
 * below 360 epsilon m^5. If any value overflows, so does the bound, and underflow is within its
 * pad. */
#ifndef PREDICATES_FILTERS_SPHERE_WIDE_H
#define PREDICATES_FILTERS_SPHERE_WIDE_H

#include "predicates/wide.h"

typedef struct wide_offset {
    wide x, y, z;
} wide_offset;

/* A bit for each lane. One that is in neither is left to the kernel. */
typedef struct sphere_sides {
    unsigned inside, outside;
} sphere_sides;

NL_INLINE wide lift_of(wide_offset p) {
    return wide_multiply_add(p.x, p.x, wide_multiply_add(p.y, p.y, p.z * p.z));
}

NL_INLINE wide minor_of(wide_offset p, wide_offset q) {
    return wide_multiply_add(p.x, q.y, -(p.y * q.x));
}

/* Of three rows, from their z and the minors of the other two, in turn. */
NL_INLINE wide determinant_of(wide z0, wide minor0, wide z1, wide minor1, wide z2, wide minor2) {
    return wide_multiply_add(z0, minor0, wide_multiply_add(z1, minor1, z2 * minor2));
}

/* orient3d is positive for the corners. NaN in one decides nothing. */
NL_INLINE sphere_sides sides_of_spheres(wide_offset a, wide_offset b, wide_offset c,
                                        wide_offset d) {
    const wide ab = minor_of(a, b), bc = minor_of(b, c), cd = minor_of(c, d), da = minor_of(d, a),
               ac = minor_of(a, c), bd = minor_of(b, d);
    const wide abc = determinant_of(a.z, bc, b.z, -ac, c.z, ab),
               bcd = determinant_of(b.z, cd, c.z, -bd, d.z, bc),
               cda = determinant_of(c.z, da, d.z, ac, a.z, cd),
               dab = determinant_of(d.z, ab, a.z, bd, b.z, da);
    const wide a_lift = lift_of(a), b_lift = lift_of(b), c_lift = lift_of(c), d_lift = lift_of(d);
    const wide value =
        wide_multiply_add(d_lift, abc, b_lift * cda) - wide_multiply_add(c_lift, dab, a_lift * bcd);
    const wide most = wide_max(wide_max(a_lift, b_lift), wide_max(c_lift, d_lift));
    const wide bound = most * most * (32 * wide_sqrt(most)) * 0x1p-49 + 0x1p-900;
    return (sphere_sides){.inside = wide_lanes_of(value > bound),
                          .outside = wide_lanes_of(-value > bound)};
}

#endif
