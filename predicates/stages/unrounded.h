/* The test of the stage `unrounded`: whether doubles computed a polynomial with no rounding at all.
 *
 * Let u be a power of two such that the magnitude is below 2^53 u^d, for the degree d. If all
 * coordinates are multiples of u, a value of degree k is a multiple of u^k. It can round only if
 * its own magnitude reaches 2^53 u^k. Then it is either multiplied by an exact zero, or by
 * multiples of u that take the whole magnitude to 2^53 u^d, as rounding is monotonic. Where the
 * parts of a sum differ in degree, 1 must be a multiple of u too. All this holds in any rounding
 * mode. */
#ifndef PREDICATES_STAGES_UNROUNDED_H
#define PREDICATES_STAGES_UNROUNDED_H

#include "predicates/catalog.h"

/* The magnitude is stage A's. */
NL_INLINE bool is_unrounded(nl_predicate predicate, const nl_point *operands, double magnitude) {
    typedef double pair __attribute__((vector_size(2 * sizeof(double))));
    typedef int64_t pair_bits __attribute__((vector_size(sizeof(pair))));
    const nl_predicate_traits *traits = &nl_predicates[predicate];
    if (!(magnitude >= 0x1p-900 && magnitude <= 0x1p900))
        return false;
    /* The least exponent that will do. The offset keeps the dividend positive. */
    const int degree = traits->degree, offset = 1024;
    const int bits = nl_exponent_of(magnitude) + 1 - DBL_MANT_DIG;
    const int exponent =
        (int)((unsigned)(bits + degree - 1 + offset * degree) / (unsigned)degree) - offset;
    /* From here on all doubles are multiples of u. */
    const double whole = nl_power_of_two(exponent + DBL_MANT_DIG - 1);
    pair_bits differ = {0, 0};
#pragma GCC unroll 8
    for (int i = 0; i < traits->operands; i++) {
        const pair sizes = (pair)((pair_bits)(pair){operands[i].x, operands[i].y} & INT64_MAX);
        differ |= (pair_bits)((sizes + whole) - whole) ^ (pair_bits)sizes;
    }
    /* Rounding downward makes a difference of zero negative. */
    return ((differ[0] | differ[1]) & INT64_MAX) == 0 && (traits->is_homogeneous || exponent <= 0);
}

#endif
