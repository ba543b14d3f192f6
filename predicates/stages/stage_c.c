/* Stage C: the first-order effect of the tails, by the product rule, in doubles. */
#include "predicates/stages/error_free.h"
#include "predicates/stages/tape.h"

typedef struct number {
    double value, slope;
    int value_roundings, slope_roundings; /* constants once inlined */
} number;

typedef struct field field;

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    const nl_head_tail exact = nl_two_sum(u, -v);
    return (number){exact.head, exact.tail, 0, 0};
}

NL_INLINE number add(field *f, number a, number b) {
    return (number){a.value + b.value, a.slope + b.slope,
                    1 + nl_larger(a.value_roundings, b.value_roundings),
                    1 + nl_larger(a.slope_roundings, b.slope_roundings)};
}

NL_INLINE number subtract(field *f, number a, number b) {
    return add(f, a, (number){-b.value, -b.slope, b.value_roundings, b.slope_roundings});
}

NL_INLINE number multiply(field *f, number a, number b) {
    return (number){a.value * b.value, a.value * b.slope + a.slope * b.value,
                    1 + a.value_roundings + b.value_roundings,
                    2 + nl_larger(a.value_roundings + b.slope_roundings,
                                  a.slope_roundings + b.value_roundings)};
}

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

/* A term of degree d has d first-order parts, each at most epsilon times the term and each rounded
 * `slope_roundings` times, and d (d - 1) / 2 second-order parts, which are left out. */
nl_estimate nl_stage_c_correction(nl_predicate predicate, const nl_point *operands,
                                  double magnitude) {
    const number result = polynomial(NULL, predicate, operands);
    const int degree = nl_predicates[predicate].degree;
    const int parts = degree * result.slope_roundings + degree * (degree - 1) / 2;
    return (nl_estimate){result.slope, parts * NL_EPSILON * NL_EPSILON * magnitude};
}
