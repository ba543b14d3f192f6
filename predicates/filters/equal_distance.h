/* A filter for exact ties of `closer`, which fill a lattice. If the differences from p to a and to
 * b are exact, and the same but for their signs and their order, the two distances are equal under
 * every norm. On the sphere only the sign of the difference in longitude is free. */
#ifndef PREDICATES_FILTERS_EQUAL_DISTANCE_H
#define PREDICATES_FILTERS_EQUAL_DISTANCE_H

#include "predicates/metrics/metric.h"

/* By Sterbenz's lemma, doubles within a factor of two of each other have an exact difference. */
static inline bool differences_are_exact(double low, double high) {
    return low > 0 ? high <= 2 * low : low >= 2 * high;
}

/* The same by the sizes of a computed difference and of one of its operands. For vectors too. */
#define IS_EXACT_DIFFERENCE(difference, operand) ((difference) < (operand)*0.5)

/* `exact` says that the differences are. A zero difference always is. */
static inline bool is_mirror_image(nl_metric_kind kind, nl_point p, nl_point a, nl_point b,
                                   bool exact) {
    const double ax = fabs(a.x - p.x), ay = fabs(a.y - p.y), bx = fabs(b.x - p.x),
                 by = fabs(b.y - p.y);
    const bool same_short = nl_min(ax, ay) == nl_min(bx, by),
               same_long = nl_max(ax, ay) == nl_max(bx, by);
    return same_short & same_long & (exact | (ax + ay == 0)) & (kind != NL_SPHERE || a.y == b.y);
}

#endif
