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

/* A file that has ruled out underflow defines this as -0.0, whose addition takes no instruction. */
#ifndef NL_STAGE_A_PAD
#define NL_STAGE_A_PAD NL_UNDERFLOW_PAD
#endif

/* A file that filters several calls at once defines the following itself, on vectors. */
#ifndef NL_STAGE_A_IN_LANES
typedef double stage_a_real;
typedef struct field field;

NL_INLINE double stage_a_abs(double value) {
    return fabs(value);
}

NL_INLINE double stage_a_coordinate(const field *f, double given) {
    return given;
}
#endif

typedef struct number {
    stage_a_real value, magnitude;
    int roundings;
    bool tight;       /* the magnitude is |value| */
    bool nonnegative; /* the magnitude is the value */
    bool has_product; /* it may have underflowed */
} number;

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    const stage_a_real value = stage_a_coordinate(f, u) - stage_a_coordinate(f, v);
    return (number){.value = value, .magnitude = stage_a_abs(value), .roundings = 1, .tight = true};
}

NL_INLINE number sum_of(number a, number b, stage_a_real value, bool nonnegative) {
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

NL_INLINE stage_a_real padded_magnitude(number a) {
    return a.has_product ? a.magnitude + NL_STAGE_A_PAD : a.magnitude;
}

NL_INLINE number multiply(field *f, number a, number b) {
    const stage_a_real value = a.value * b.value;
    const bool tight = a.tight && b.tight;
    return (number){.value = value,
                    .magnitude =
                        tight ? stage_a_abs(value) : padded_magnitude(a) * padded_magnitude(b),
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

/* A larger value has the right sign, if each rounding is off by at most that share. The last one
 * cannot change a sign, so it does not count. After an overflow to infinity the bound is infinite
 * or NaN. */
NL_INLINE stage_a_real stage_a_bound(number result, double epsilon) {
    const double relative_error = (result.roundings - 1) * epsilon * NL_SLACK;
    return relative_error * result.magnitude + NL_STAGE_A_PAD;
}

#ifndef NL_STAGE_A_IN_LANES
NL_INLINE bool stage_a_is_sure(number result) {
    return fabs(result.value) > stage_a_bound(result, NL_EPSILON);
}
#endif

#endif
