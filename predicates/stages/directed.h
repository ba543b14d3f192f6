/* Intervals in directed rounding, as a number type for polynomials.h: Broennimann, Burnikel and
 * Pion, "Interval arithmetic yields efficient dynamic filters for computational geometry".
 *
 * An interval is kept as (-low, high), so rounding upward serves both ends, and one instruction
 * computes both. That mode must be set. The ends stay right under underflow and overflow, but an
 * infinite one can make a product NaN. */
#ifndef PREDICATES_STAGES_DIRECTED_H
#define PREDICATES_STAGES_DIRECTED_H

#include "predicates/state.h"

typedef double number __attribute__((vector_size(2 * sizeof(double))));

typedef struct field {
    number widest; /* it holds every difference */
} field;

/* The compiler takes rounding to be symmetric, and would turn (-a) b into -(a b). This hides from
 * it where a value came from. */
NL_INLINE number opaque(number a) {
#if defined(__x86_64__)
    __asm__("" : "+x"(a));
#elif defined(__aarch64__)
    __asm__("" : "+w"(a));
#else
    __asm__("" : "+m"(a));
#endif
    return a;
}

NL_INLINE number hull(number a, number b) {
#ifdef __x86_64__
    return __builtin_ia32_maxpd(a, b);
#else
    return (number){nl_max(a[0], b[0]), nl_max(a[1], b[1])};
#endif
}

NL_INLINE number negated(number a) {
    return (number){a[1], a[0]};
}

NL_INLINE number exactly(double value) {
    return opaque((number){-value, value});
}

NL_INLINE number add(field *f, number a, number b) {
    return a + b;
}

NL_INLINE number subtract(field *f, number a, number b) {
    return a + negated(b);
}

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    const number result = subtract(f, exactly(u), exactly(v));
    f->widest = hull(f->widest, result);
    return result;
}

/* The hull of the four products of ends, which needs no branch on their signs. */
NL_INLINE number multiply(field *f, number a, number b) {
    const number opposite = opaque(-a), below = {b[0], b[0]}, above = {b[1], b[1]};
    return hull(hull(a * above, negated(a) * below),
                hull(opposite * below, negated(opposite) * above));
}

NL_INLINE number square(field *f, number a) {
    const double least = nl_max(-nl_min(a[0], a[1]), 0), most = nl_max(a[0], a[1]);
    return opaque((number){-least, most}) * (number){least, most};
}

/* The stage, as one that the compiler cannot see into and so cannot move. */
NL_INLINE nl_stage *hidden(nl_stage *stage) {
    __asm__("" : "+r"(stage));
    return stage;
}

NL_INLINE int in_upward_rounding(nl_stage *stage, nl_kernel *kernel, nl_predicate predicate,
                                 const nl_point *operands) {
    nl_round_upward(true);
    const int sign = hidden(stage)(kernel, predicate, operands);
    nl_round_upward(false);
    return sign;
}

#endif
