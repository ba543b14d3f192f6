/* The filter of `fast`: which spheres surely hold a new point, and which surely do not. */
#ifndef ALGOS_SPACE_DELAUNAY_SPHERES_H
#define ALGOS_SPACE_DELAUNAY_SPHERES_H

#include "algos/space/delaunay/tetrahedra.h"
#include "predicates/isa.h"

enum { NL_SPHERES_AT_ONCE = 32 };

/* A bit for each sphere. */
typedef struct nl_sphere_sides {
    uint32_t inside, outside;
} nl_sphere_sides;

/* Of the tetrahedra behind those faces. A ghost gets neither bit, as its infinite vertex is NaN. */
NL_DECLARE_WIDE(nl_sphere_sides, nl_filter_spheres,
                (const nl_tetrahedra *mesh, const nl_facet *faces, unsigned count,
                 const double *p));

#endif
