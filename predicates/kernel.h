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

/* Positive if a, b, c turn counter-clockwise. */
NL_INLINE int orient(nl_kernel *kernel, nl_point a, nl_point b, nl_point c) {
    return sign_of(kernel, NL_ORIENT, (const nl_point[]){a, b, c});
}

/* Positive if d is inside the circle through the counter-clockwise a, b, c. */
NL_INLINE int incircle(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d) {
    return sign_of(kernel, NL_INCIRCLE, (const nl_point[]){a, b, c, d});
}

/* Positive if p is closer to a than to b. */
NL_INLINE int closer(nl_kernel *kernel, nl_point p, nl_point a, nl_point b) {
    return sign_of(kernel, NL_CLOSER, (const nl_point[]){p, a, b});
}

/* Positive if the centre of the circle through the clockwise a, b, c lies right of p. */
NL_INLINE int event_side(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point p) {
    return sign_of(kernel, NL_EVENT_SIDE, (const nl_point[]){a, b, c, p});
}

/* Positive if that centre lies right of the one of the clockwise d, e, f. */
NL_INLINE int event_order(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d,
                          nl_point e, nl_point f) {
    return sign_of(kernel, NL_EVENT_ORDER, (const nl_point[]){a, b, c, d, e, f});
}

/* Positive if a is closer to b than c is to d. */
NL_INLINE int shorter(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d) {
    return sign_of(kernel, NL_SHORTER, (const nl_point[]){a, b, c, d});
}

/* Positive if a and b are less than the finite radius apart. */
NL_INLINE int in_radius(nl_kernel *kernel, nl_point a, nl_point b, double radius) {
    return sign_of(kernel, NL_IN_RADIUS, (const nl_point[]){a, b, {radius, 0}});
}

/* Positive if the direction from c to d lies counter-clockwise of that from a to b. */
NL_INLINE int turn_between(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d) {
    return sign_of(kernel, NL_TURN, (const nl_point[]){a, b, c, d});
}

/* Positive if the circle through a, b, c is larger than that through d, e, f. */
NL_INLINE int wider(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d, nl_point e,
                    nl_point f) {
    return sign_of(kernel, NL_WIDER, (const nl_point[]){a, b, c, d, e, f});
}

/* Positive if the centre of the counter-clockwise a, b, c is left of the line from d to e. */
NL_INLINE int centre_side(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d,
                          nl_point e) {
    return sign_of(kernel, NL_CENTRE_SIDE, (const nl_point[]){a, b, c, d, e});
}

/* Positive if p is less than the finite distance from the line through a and b. */
NL_INLINE int near_line(nl_kernel *kernel, nl_point p, nl_point a, nl_point b, double distance) {
    return sign_of(kernel, NL_NEAR_LINE, (const nl_point[]){p, a, b, {distance, 0}});
}

/* Positive if the vertical line through p cuts the circle through a, b, c. */
NL_INLINE int circle_reach(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point p) {
    return sign_of(kernel, NL_CIRCLE_REACH, (const nl_point[]){a, b, c, p});
}

/* Of the circles through a, b, c and through d, e, f: positive if one's span along x lies inside
 * the other's, or apart from it, and negative if the two overlap in part. */
NL_INLINE int spans_nest(nl_kernel *kernel, nl_point a, nl_point b, nl_point c, nl_point d,
                         nl_point e, nl_point f) {
    return sign_of(kernel, NL_SPANS_NEST, (const nl_point[]){a, b, c, d, e, f});
}

/* Positive if the crossing lies right of p. */
NL_INLINE int crossing_x(nl_kernel *kernel, nl_crossing u, nl_point p) {
    return sign_of(kernel, NL_CROSSING_X, (const nl_point[]){u.a, u.b, u.c, u.d, p});
}

/* Positive if the crossing lies left of the line from e to f. */
NL_INLINE int crossing_side(nl_kernel *kernel, nl_crossing u, nl_point e, nl_point f) {
    return sign_of(kernel, NL_CROSSING_SIDE, (const nl_point[]){u.a, u.b, u.c, u.d, e, f});
}

/* Positive if the first crossing lies right of the second. */
NL_INLINE int crossing_order(nl_kernel *kernel, nl_crossing u, nl_crossing v) {
    return sign_of(kernel, NL_CROSSING_ORDER,
                   (const nl_point[]){u.a, u.b, u.c, u.d, v.a, v.b, v.c, v.d});
}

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
