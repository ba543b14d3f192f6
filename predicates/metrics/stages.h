/* `closer`, `shorter` and `in-radius` under a metric other than the plane's. They are the stages of
 * a chain, so an algorithm that is written against the kernel needs no copy for them. */
#ifndef PREDICATES_METRICS_STAGES_H
#define PREDICATES_METRICS_STAGES_H

#include "predicates/state.h"

/* Fills the setup with that arithmetic under the metric. False if it has no form there. */
bool nl_set_up_metric(const char *arithmetic, const nl_metric *metric, nl_setup *setup);

/* One exact sign outside any algorithm. The metric must take the points, and the thread must have
 * our environment. */
int nl_metric_sign(const nl_metric *metric, nl_predicate predicate, const nl_point *operands);

/* Each of the three predicates is positive if its first distance is less than its second. That of
 * `in-radius` is the radius, which stands in the x of second[0]. */
typedef struct nl_distances {
    nl_point first[2], second[2];
} nl_distances;

NL_INLINE nl_distances nl_distances_of(nl_predicate predicate, const nl_point *p) {
    return (nl_distances){
        {p[0], p[1]},
        {p[predicate == NL_CLOSER ? 0 : 2], p[predicate == NL_SHORTER ? 3 : 2]},
    };
}

/* Filters that compare exact sums of coordinates. */
nl_stage nl_norm_expansion_sign, nl_sphere_expansion_sign;
/* The exact ones. */
nl_stage nl_norm_rational_sign, nl_sphere_bigfloat_sign;

/* Whether two pairs on the sphere are exactly equally far apart. */
bool nl_is_tie_on_sphere(const nl_distances *pairs);

#endif
