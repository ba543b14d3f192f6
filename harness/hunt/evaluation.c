#include "harness/hunt/evaluation.h"

#include "predicates/stages/static_scale.h"

typedef struct number {
    double value, magnitude;
} number;

typedef struct field {
    double largest[3]; /* difference, by axis */
} field;

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    f->largest[axis] = nl_max(f->largest[axis], fabs(u - v));
    return (number){u - v, fabs(u - v)};
}

NL_INLINE number add(field *f, number a, number b) {
    return (number){a.value + b.value, a.magnitude + b.magnitude};
}

NL_INLINE number subtract(field *f, number a, number b) {
    return (number){a.value - b.value, a.magnitude + b.magnitude};
}

NL_INLINE number multiply(field *f, number a, number b) {
    return (number){a.value * b.value, a.magnitude * b.magnitude};
}

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

evaluation evaluate(nl_predicate predicate, const nl_operands *call) {
    field f = {{0, 0, 0}};
    const number result = polynomial(&f, predicate, call->points);
    const nl_predicate_traits *traits = &nl_predicates[predicate];
    return (evaluation){result.value, result.magnitude,
                        nl_static_scale(traits, f.largest[NL_X], f.largest[NL_Y],
                                        nl_largest_of(traits, f.largest))};
}
