/* What the types of number that round have in common. */
#ifndef PREDICATES_CIRCLES_ROUNDING_FIELD_H
#define PREDICATES_CIRCLES_ROUNDING_FIELD_H

#include "predicates/circles/stages.h"
#include "predicates/filters/scale.h"

/* Each input is multiplied by a power of two that brings the circle's operands about 1 apart. The
 * formulas are homogeneous, so that changes no sign. */
typedef struct field {
    double scale;
} field;

/* Far more than any underflow loses, and so large that products of two are not subnormal, which
 * would be slow. */
#define UNDERFLOW_ERROR 0x1p-450

NL_INLINE field field_for(const nl_circle *circle) {
    const nl_point *p = circle->operands;
    double extent = 0;
    for (int i = 1; i < NL_CIRCLE_OPERANDS; i++)
        extent = nl_max(extent, nl_max(fabs(p[i].x - p->x), fabs(p[i].y - p->y)));
    return (field){reciprocal_power(extent)};
}

NL_INLINE nl_approximation unscaled(const field *f, nl_approximation a) {
    const double factor = 1 / f->scale;
    return (nl_approximation){a.head * factor, a.tail * factor,
                              a.error * NL_SLACK * factor + 4 * DBL_TRUE_MIN};
}

#endif
