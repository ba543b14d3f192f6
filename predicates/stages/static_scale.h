/* What the constant of the stages `static` and `extent` is multiplied by; see traits.h. */
#ifndef PREDICATES_STAGES_STATIC_SCALE_H
#define PREDICATES_STAGES_STATIC_SCALE_H

#include "predicates/catalog.h"

/* M, from the largest difference of each axis. */
NL_INLINE double nl_largest_of(const nl_predicate_traits *traits, const double largest[3]) {
    const double in_plane = nl_max(largest[NL_X], largest[NL_Y]);
    return traits->is_planar ? in_plane : nl_max(in_plane, largest[NL_OTHER_AXIS]);
}

NL_INLINE double nl_static_scale(const nl_predicate_traits *traits, double x, double y,
                                 double most) {
    double scale = 1;
#pragma GCC unroll 20
    for (int i = 0; i < traits->degree; i++)
        scale *= i < traits->x_power ? x : i < traits->x_power + traits->y_power ? y : most;
    return scale;
}

#endif
