/* The predicates that algorithms are written against. Each returns 1, 0 or -1.
 *
 * The build compiles a method once for each arithmetic that it inlines, and once for chained.h.
 * NL_ARITHMETIC names the header that defines `decide`, which finds a sign. */
#ifndef PREDICATES_KERNEL_H
#define PREDICATES_KERNEL_H

#include "predicates/state.h"

#ifndef NL_ARITHMETIC
#define NL_ARITHMETIC "predicates/arithmetic/adaptive.h"
#endif
#include NL_ARITHMETIC

NL_INLINE int sign_of(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return decide(kernel, predicate, operands).sign;
}

/* That of `closer`, `shorter` and `in_radius`. In an inlined arithmetic it is a constant. */
NL_INLINE const nl_metric *metric_of(const nl_kernel *kernel) {
#ifdef NL_CHAINED
    return &kernel->setup->metric;
#else
    return &nl_plane;
#endif
}

/* A function for each file in formulas/, with the kernel and then its parameters:
 * orient(kernel, a, b, c), event_side(kernel, a, b, c, d) and so on. */
#include "wrappers.inc"

/* Whether a comes before b in the order of every answer: by distance from p, then by index. */
NL_INLINE bool ranks_before(nl_kernel *kernel, nl_point p, nl_point a, nl_index a_index, nl_point b,
                            nl_index b_index) {
    const int sign = closer(kernel, p, a, b);
    return sign > 0 || (sign == 0 && a_index < b_index);
}

/* A run that counts uses the chained copy, so an inlined one holds no counter. */
NL_INLINE void tally(nl_kernel *kernel, nl_tally which, uint64_t amount) {
#ifdef NL_CHAINED
    kernel->tallies[which] += amount;
#endif
}

#endif
