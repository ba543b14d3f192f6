/* Error-free transformations: a rounded result, and exactly what the rounding lost. */
#ifndef PREDICATES_STAGES_ERROR_FREE_H
#define PREDICATES_STAGES_ERROR_FREE_H

#include "predicates/floating.h"

#include <math.h>

typedef struct nl_head_tail {
    double head, tail;
} nl_head_tail;

/* Knuth's sum: exact unless it overflows. */
NL_INLINE nl_head_tail nl_two_sum(double a, double b) {
    const double head = a + b;
    const double b_share = head - a, a_share = head - b_share;
    return (nl_head_tail){head, (a - a_share) + (b - b_share)};
}

/* Dekker's sum. With the larger operand first it overflows only if the result does. */
NL_INLINE nl_head_tail nl_exact_difference(double u, double v) {
    const double larger = fabs(u) > fabs(v) ? u : -v, smaller = fabs(u) > fabs(v) ? -v : u;
    const double head = larger + smaller;
    return (nl_head_tail){head, smaller - (head - larger)};
}

#ifdef __FP_FAST_FMA

/* Exact unless the product overflows or has bits below 2^-1074. */
NL_INLINE nl_head_tail nl_two_product(double a, double b) {
    const double head = a * b;
    return (nl_head_tail){head, fma(a, b, -head)};
}

#else

/* Veltkamp's split into halves of 26 bits, whose products are exact. Overflows above 2^996. */
NL_INLINE nl_head_tail nl_halves(double a) {
    const double spread = a * (0x1p27 + 1);
    const double head = spread - (spread - a);
    return (nl_head_tail){head, a - head};
}

/* Dekker's product: exact unless something overflows or it has bits below 2^-1074. */
NL_INLINE nl_head_tail nl_two_product(double a, double b) {
    const double head = a * b;
    const nl_head_tail u = nl_halves(a), v = nl_halves(b);
    const double missing = ((u.head * v.head - head) + u.head * v.tail) + u.tail * v.head;
    return (nl_head_tail){head, missing + u.tail * v.tail};
}

#endif

#endif
