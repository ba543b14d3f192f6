/* Every predicate's polynomial, for all number types. The build writes them from the files in
 * formulas/.
 *
 * The including file first defines the types `number` and `field` (whatever state the operations
 * share) and these five operations:
 *
 *     number difference(field *, nl_axis, double u, double v)     u - v
 *     number add(field *, number, number), and subtract and multiply likewise
 *     number square(field *, number)
 *
 * A type that measures in some unit of length also defines NL_HAS_UNIT, and the two operations
 * below. With them, both parts of each sum have one degree. */
#ifndef PREDICATES_POLYNOMIALS_H
#define PREDICATES_POLYNOMIALS_H

#include "predicates/catalog.h"

#ifndef NL_HAS_UNIT
/* Of degree 0. */
NL_INLINE number constant(field *f, double whole) {
    return difference(f, NL_OTHER_AXIS, whole, 0);
}

/* Times a power of the length 1. */
NL_INLINE number lifted(field *f, number a, int exponent) {
    return a;
}
#endif

#ifdef NL_INTERPRETED

NL_INLINE number interpreted_leaf(field *f, nl_formula_step step, nl_axis axis, const nl_point *p) {
    const double left = nl_coordinate(p[step.left / 2], (nl_axis)(step.left % 2));
    const double right = nl_coordinate(p[step.right / 2], (nl_axis)(step.right % 2));
    return difference(f, axis, left, step.kind == NL_STEP_DIFFERENCE ? right : 0);
}

static inline number polynomial(field *f, nl_predicate predicate, const nl_point *p) {
    const nl_polynomial *given = nl_interpreted;
    number values[NL_MAX_OPERATIONS];
    for (int i = 0;; i++) {
        const nl_formula_step step = given->steps[i];
        switch (step.kind) {
        case NL_STEP_CONSTANT:
            values[i] = constant(f, step.constant);
            break;
        case NL_STEP_COORDINATE:
        case NL_STEP_DIFFERENCE:
            values[i] = interpreted_leaf(f, step, given->bounds[i].axis, p);
            break;
        case NL_STEP_SQUARE:
            values[i] = square(f, values[step.left]);
            break;
        case NL_STEP_LIFT:
            values[i] = lifted(f, values[step.left], step.right);
            break;
        case NL_STEP_ADD:
            values[i] = add(f, values[step.left], values[step.right]);
            break;
        case NL_STEP_SUBTRACT:
            values[i] = subtract(f, values[step.left], values[step.right]);
            break;
        case NL_STEP_MULTIPLY:
            values[i] = multiply(f, values[step.left], values[step.right]);
            break;
        case NL_STEP_ROOT:
            __builtin_unreachable();
        }
        if (i + 1 == given->count)
            return values[i];
    }
}

#else

#include "polynomials.inc"

NL_INLINE number polynomial(field *f, nl_predicate predicate, const nl_point *p) {
    switch (predicate) {
#define NL_PREDICATE(constant, function, ...)                                                      \
    case constant:                                                                                 \
        return function(f, p);
#include "predicates.inc"
#undef NL_PREDICATE
    case NL_PREDICATE_COUNT:
        break;
    }
    __builtin_unreachable();
}

#endif

#endif
