/* The semi-static filter: the polynomial in doubles, against a constant times the call's largest
 * differences. traits.h says what the constant bounds, and docs/error-bounds.md derives it. */
#ifndef PREDICATES_STAGES_SEMI_STATIC_H
#define PREDICATES_STAGES_SEMI_STATIC_H

#include "predicates/stages/plain.h"
#include "predicates/stages/static_scale.h"
#include "predicates/state.h"

struct field {
    double largest[3]; /* difference, by axis */
};

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    f->largest[axis] = nl_max(f->largest[axis], fabs(u - v));
    return u - v;
}

#define NL_HAS_UNIT

NL_INLINE number constant(field *f, double whole) {
    return whole;
}

NL_INLINE number lifted(field *f, number a, int exponent) {
    f->largest[NL_OTHER_AXIS] = nl_max(f->largest[NL_OTHER_AXIS], 1);
    return a;
}

#include "predicates/polynomials.h"

NL_INLINE bool bound_holds_between(double least, double most, const nl_predicate_traits *traits) {
    return least >= traits->static_range.least && most <= traits->static_range.most;
}

NL_INLINE int static_filter(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_predicate_traits *traits = &nl_predicates[predicate];
    field f = {{0, 0, 0}};
    const double value = polynomial(&f, predicate, operands);
    const double x = f.largest[NL_X], y = f.largest[NL_Y], most = nl_largest_of(traits, f.largest);

    /* The smallest factor of the bound. If it is zero, so is every term of the polynomial. */
    const double least =
        traits->y_power ? (traits->x_power ? nl_min(x, y) : y) : (traits->x_power ? x : most);
    if (!NL_LIKELY(bound_holds_between(least, most, traits)))
        return least == 0 ? 0 : NL_UNSURE;

    const double scale = nl_static_scale(traits, x, y, most);
    if (NL_LIKELY(fabs(value) > traits->static_error * scale))
        return value > 0 ? 1 : -1;
    return NL_UNSURE;
}

#endif
