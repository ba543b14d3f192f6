/* The order of the rays from a point. The including file need not define anything. */
#ifndef ALGOS_SEGMENTS_ANGLES_TMPL_H
#define ALGOS_SEGMENTS_ANGLES_TMPL_H

#include "algos/core/sort.h"
#include "predicates/kernel.h"

/* Positive if the ray through a comes before that through b, counter-clockwise from just past
 * straight down. Neither point is the centre. */
static inline int compare_rays(nl_kernel *kernel, nl_point centre, nl_point a, nl_point b) {
    const int a_is_left = nl_precedes(a, centre, NL_X), b_is_left = nl_precedes(b, centre, NL_X);
    return a_is_left != b_is_left ? b_is_left - a_is_left
           : nl_same_place(a, b)  ? 0
                                  : orient(kernel, centre, a, b);
}

#endif
