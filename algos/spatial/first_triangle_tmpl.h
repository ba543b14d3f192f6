/* How an incremental method begins. The including file need not define anything. */
#ifndef ALGOS_SPATIAL_FIRST_TRIANGLE_TMPL_H
#define ALGOS_SPATIAL_FIRST_TRIANGLE_TMPL_H

#include "predicates/kernel.h"

typedef int orientation_test(nl_kernel *kernel, nl_point a, nl_point b, nl_point c);

/* Moves the first vertex that is off the line of the first two into third place, and turns those
 * three counter-clockwise. False if all are collinear. */
NL_INLINE bool lead_with_triangle_by(orientation_test *orientation, nl_kernel *kernel,
                                     const nl_point *at, nl_index *order, nl_index count) {
    for (nl_index i = 2; i < count; i++) {
        const nl_index a = order[0], b = order[1], c = order[i];
        const int turn = orientation(kernel, at[a], at[b], at[c]);
        if (turn != 0) {
            memmove(order + 3, order + 2, (i - 2) * sizeof *order);
            order[1] = turn > 0 ? b : c;
            order[2] = turn > 0 ? c : b;
            return true;
        }
    }
    return false;
}

static inline bool lead_with_triangle(nl_kernel *kernel, const nl_point *at, nl_index *order,
                                      nl_index count) {
    return lead_with_triangle_by(orient, kernel, at, order, count);
}

#endif
