/* Stage B's value without its expansion: the polynomial of the rounded differences in doubles, with
 * every rounding error caught and carried along. That is good to about epsilon^2 of the magnitude,
 * which is all that stages B and C can use. docs/error-bounds.md has the derivation. */
#include "predicates/stages/error_free.h"
#include "predicates/stages/tape.h"

typedef struct number {
    double value, correction;
    int roundings; /* the correction is at most this many epsilon times the magnitude */
    int error;     /* and is off by at most this many epsilon^2 times it */
} number;

typedef struct field {
    double tails, errors; /* sums of sizes, to tell if any is not zero */
} field;

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    const nl_head_tail exact = nl_two_sum(u, -v);
    f->tails += fabs(exact.tail);
    return (number){exact.head, 0, 0, 0};
}

NL_INLINE number add(field *f, number a, number b) {
    const nl_head_tail sum = nl_two_sum(a.value, b.value);
    const int roundings = 1 + nl_larger(a.roundings, b.roundings);
    f->errors += fabs(sum.tail);
    return (number){sum.head, (a.correction + b.correction) + sum.tail, roundings,
                    nl_larger(a.error, b.error) + 2 * roundings};
}

NL_INLINE number subtract(field *f, number a, number b) {
    return add(f, a, (number){-b.value, -b.correction, b.roundings, b.error});
}

NL_INLINE number multiply(field *f, number a, number b) {
    const nl_head_tail product = nl_two_product(a.value, b.value);
    const int roundings = 1 + a.roundings + b.roundings;
    f->errors += fabs(product.tail);
    if (roundings == 1)
        return (number){product.head, product.tail, 1, 0};
    return (number){product.head, (a.value * b.correction + a.correction * b.value) + product.tail,
                    roundings, a.error + b.error + a.roundings * b.roundings + 3 * roundings};
}

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

nl_heads NL_WIDE(nl_stage_b_estimate)(nl_predicate predicate, const nl_point *operands,
                                      double magnitude) {
    field f = {0, 0};
    const number result = polynomial(&f, predicate, operands);
    const double value = result.value + result.correction;
    const double error =
        result.error * NL_EPSILON * NL_EPSILON * magnitude + NL_EPSILON * fabs(value);
    return (nl_heads){{value, f.errors == 0 ? 0 : error}, f.tails != 0};
}
