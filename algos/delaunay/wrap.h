/* The Delaunay triangulation of a few points by gift wrapping, in vectors.
 *
 * The triangle on the left of a Delaunay edge has as its apex the point that sees the edge under
 * the widest angle. All points are tried at once, so no branch depends on them. Each round finds
 * the apexes of all open edges, which do not depend on one another, and then opens the new
 * triangles' other edges.
 *
 * Invariant: every open edge is Delaunay. Where floats leave an apex in doubt, the kernel decides.
 *
 * McLain, "Two dimensional interpolation from random data". */
#ifndef ALGOS_DELAUNAY_WRAP_H
#define ALGOS_DELAUNAY_WRAP_H

#include "algos/delaunay/mesh.h"
#include "algos/spatial/box.h"
#include "predicates/state.h"

/* Points are numbered from 0 here. The apex of a hull edge is NL_NO_APEX. */
enum { NL_MOST_WRAPPED = 32, NL_NO_APEX = NL_MOST_WRAPPED, NL_NOT_WRAPPED };

typedef struct nl_wrapping {
    nl_mesh *mesh;
    nl_index first, count; /* its vertices */
    nl_box box;
    nl_kernel *kernel;
    bool is_exact; /* its arithmetic */
    /* The exact apex of the edge ab among the candidates, a bit for each; or NL_NOT_WRAPPED if two
     * points are equal. */
    unsigned (*settle_apex)(const struct nl_wrapping *wrapping, unsigned a, unsigned b,
                            uint32_t candidates);
} nl_wrapping;

/* Makes a piece as merge_tmpl.h takes it. NL_NO_EDGE, with nothing written, if two points are equal
 * or floats settle too little, as on a lattice. */
NL_DECLARE_WIDE(nl_edge, nl_wrap, (const nl_wrapping *wrapping));

#endif
