/* Stage A of `adaptive`: the polynomial in doubles, beside its magnitude (the same expression with
 * every difference taken absolutely and every subtraction made an addition).
 *
 * A value that passed through k roundings is off by at most k epsilon times its magnitude, to
 * first order. The number type counts k as it goes; once inlined, that count and the flags are
 * constants, and what is left is Shewchuk's filter. docs/error-bounds.md has the derivation. */
#ifndef PREDICATES_STAGES_STAGE_A_H
#define PREDICATES_STAGES_STAGE_A_H

#include "predicates/catalog.h"

#include <math.h>

typedef struct number {
    double value, magnitude;
    int roundings;
    bool tight;       /* the magnitude is |value| */
    bool nonnegative; /* the magnitude is the value */
    bool has_product; /* it may have underflowed */
} number;

typedef struct field field;

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    return (number){.value = u - v, .magnitude = fabs(u - v), .roundings = 1, .tight = true};
}

NL_INLINE number sum_of(number a, number b, double value, bool nonnegative) {
    return (number){.value = value,
                    .magnitude = nonnegative ? value : a.magnitude + b.magnitude,
                    .roundings = 1 + nl_larger(a.roundings, b.roundings),
                    .nonnegative = nonnegative,
                    .has_product = a.has_product || b.has_product};
}

NL_INLINE number add(field *f, number a, number b) {
    return sum_of(a, b, a.value + b.value, a.nonnegative && b.nonnegative);
}

NL_INLINE number subtract(field *f, number a, number b) {
    return sum_of(a, b, a.value - b.value, false);
}

NL_INLINE double padded_magnitude(number a) {
    return a.has_product ? a.magnitude + NL_UNDERFLOW_PAD : a.magnitude;
}

NL_INLINE number multiply(field *f, number a, number b) {
    const double value = a.value * b.value;
    const bool tight = a.tight && b.tight;
    return (number){.value = value,
                    .magnitude = tight ? fabs(value) : padded_magnitude(a) * padded_magnitude(b),
                    .roundings = a.roundings + b.roundings + 1,
                    .has_product = true};
}

NL_INLINE number square(field *f, number a) {
    number product = multiply(f, a, a);
    if (a.tight) {
        product.magnitude = product.value;
        product.nonnegative = true;
    }
    return product;
}

#include "predicates/polynomials.h"

/* Whether the sign of the value is certain. The last rounding cannot change a sign, so it does not
 * count. After an overflow the bound is infinite or NaN, and the test fails. */
NL_INLINE bool stage_a_is_sure(number result) {
    const double relative_error = (result.roundings - 1) * NL_EPSILON * NL_SLACK;
    return fabs(result.value) > relative_error * result.magnitude + NL_UNDERFLOW_PAD;
}

#endif
