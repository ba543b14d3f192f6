#ifndef PREDICATES_CONSTRUCTIONS_DISTANCE_H
#define PREDICATES_CONSTRUCTIONS_DISTANCE_H

#include "predicates/catalog.h"
#include "predicates/stages/error_free.h"

/* Within one unit in the last place, with the same bits on every machine; infinite only if the
 * distance is beyond DBL_MAX. It rounds, so a decision needs a margin or the kernel. */
double nl_distance(nl_point a, nl_point b);
/* The same from its two sides. */
double nl_length(nl_head_tail dx, nl_head_tail dy);

/* At least half the true distance: NL_SLACK and DBL_MIN each exceed a unit in the last place, of
 * normal and of subnormal numbers. */
static inline double nl_half_distance_bound(nl_point a, nl_point b) {
    return nl_distance(a, b) * (0.5 * NL_SLACK) + DBL_MIN;
}

#endif
