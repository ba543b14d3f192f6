/* Avnaim et al.: a predicate is the sign of a determinant of whole numbers, found by row reduction.
 * The method works on the matrix, not on its polynomial, so it offers only the predicates that are
 * 2 x 2 or 3 x 3 determinants. */
#ifndef PREDICATES_ARITHMETIC_ABDPY_H
#define PREDICATES_ARITHMETIC_ABDPY_H

#include "predicates/stages/reduction.h"
#include "predicates/state.h"

static const nl_arithmetic arithmetic = {
    .name = "abdpy",
    .summary = "Avnaim et al.'s row reduction; whole numbers within +-2^51",
    .stages = {"reduce"},
    .exact = true,
    .lacks = ~(NL_BIT(NL_ORIENT) | NL_BIT(NL_INCIRCLE) | NL_BIT(NL_CLOSER)),
    .whole_bits = 51,
    .typical_nanoseconds = 50,
};

/* Differences of such whole numbers are exact in doubles. */
NL_INLINE nl_row row_from(nl_point origin, nl_point p) {
    const int64_t x = (int64_t)(p.x - origin.x), y = (int64_t)(p.y - origin.y);
    return (nl_row){x, y, (nl_int128)x * x + (nl_int128)y * y};
}

NL_INLINE int determinant_sign(nl_predicate predicate, const nl_point *p) {
    switch (predicate) {
    case NL_INCIRCLE:
        return nl_determinant_sign_3(row_from(p[3], p[0]), row_from(p[3], p[1]),
                                     row_from(p[3], p[2]));
    case NL_ORIENT: {
        const nl_row a = row_from(p[2], p[0]), b = row_from(p[2], p[1]);
        return nl_determinant_sign_2(a.x, a.y, b.x, b.y);
    }
    case NL_CLOSER: { /* |b|^2 - |a|^2 = (b - a) . (b + a) */
        const nl_row a = row_from(p[0], p[1]), b = row_from(p[0], p[2]);
        return nl_determinant_sign_2(b.x - a.x, a.y - b.y, b.y + a.y, b.x + a.x);
    }
    default:
        NL_ASSERT(!"the method lists this predicate in `needs`");
        return 0;
    }
}

NL_INLINE nl_decision decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return (nl_decision){determinant_sign(predicate, operands), 1};
}

#endif
