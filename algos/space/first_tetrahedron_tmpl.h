/* Four vertices that are not in one plane, to start from. The including file need not define
 * anything. */
#ifndef ALGOS_SPACE_FIRST_TETRAHEDRON_TMPL_H
#define ALGOS_SPACE_FIRST_TETRAHEDRON_TMPL_H

#include "algos/space/vertices.h"
#include "predicates/kernel.h"

/* They are on a line just if they are so from along each axis. */
static inline bool are_collinear(nl_kernel *kernel, const double *a, const double *b,
                                 const double *c) {
    for (int u = 0; u < 3; u++) {
        const int v = (u + 1) % 3;
        if (orient(kernel, (nl_point){a[u], a[v]}, (nl_point){b[u], b[v]},
                   (nl_point){c[u], c[v]}) != 0)
            return false;
    }
    return true;
}

/* The first such in that order, which may be null, with orient3d positive on them. False if there
 * are none. */
static inline bool find_first_tetrahedron(nl_kernel *kernel, const nl_vertex *vertices,
                                          const nl_index *order, nl_index count,
                                          nl_index corners[4]) {
    const double *at[4] = {NULL};
    int found = 0, sign = 0;
    for (nl_index i = 0; i < count && found < 4; i++) {
        corners[found] = order ? order[i] : i + 1;
        at[found] = vertices[corners[found]].at;
        if (found == 3)
            sign = orient3d(kernel, at[0], at[1], at[2], at[3]);
        found += found == 0   ? true
                 : found == 1 ? !nl_same_coordinates(at[0], at[1], 3)
                 : found == 2 ? !are_collinear(kernel, at[0], at[1], at[2])
                              : sign != 0;
    }
    if (sign < 0) {
        const nl_index first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    }
    return sign != 0;
}

#endif
