/* A mesh of tetrahedra, and the surgery on it. Nothing here looks at a coordinate.
 *
 * Each face of the hull forms a ghost tetrahedron with the vertex at infinity, so every face has a
 * twin. A tetrahedron that is out of use has all its corners at infinity. */
#ifndef ALGOS_SPACE_DELAUNAY_TETRAHEDRA_H
#define ALGOS_SPACE_DELAUNAY_TETRAHEDRA_H

#include "algos/core/list.h"
#include "algos/space/vertices.h"

/* 4 * tetrahedron + the corner that it is opposite. */
typedef uint32_t nl_facet;

typedef struct nl_tetrahedron {
    nl_index corner[4]; /* orient3d is positive on them */
    nl_facet twin[4];
} nl_tetrahedron;

/* In the last corner of a tetrahedron that is being replaced. */
#define NL_IN_CAVITY UINT32_C(0x80000000)

/* A face of a cavity, as the tetrahedron inside has it. */
typedef struct nl_wall {
    nl_index corner[3];
    nl_facet outside;
} nl_wall;

typedef struct nl_tetrahedra {
    nl_memory *memory;
    nl_vertex *vertices; /* one that is equal to another has the label NEARLAB_NONE */
    nl_index vertex_count;
    NL_LIST(nearlab_pair) duplicates; /* each such point, and the vertex that stands for it */
    nl_tetrahedron *items;
    size_t count, capacity; /* there are none if the points lie in one plane */

    nl_index_list cavity, unused;
    NL_LIST(nl_wall) walls;
    nl_facet *by_edge;  /* the new faces, by the walls' edges */
    nl_index next_mark; /* marks number the vertices of the cavity at hand */
} nl_tetrahedra;

NL_INLINE bool nl_is_ghost_tetrahedron(const nl_tetrahedron *t) {
    return (t->corner[0] == NL_INFINITE) | (t->corner[1] == NL_INFINITE) |
           (t->corner[2] == NL_INFINITE) | (t->corner[3] == NL_INFINITE);
}

/* Makes tetrahedron 0 and its four ghosts. False without memory. */
bool nl_tetrahedra_start(nl_tetrahedra *mesh, const nl_index corners[4]);

/* Replaces the cavity by a tetrahedron from each wall to the vertex, and leaves those in `cavity`.
 * Unless the signs were exact, it checks that the walls close. */
nearlab_status nl_fill_cavity(nl_tetrahedra *mesh, nl_index vertex, bool is_exact);

/* The finite ones in the form of nearlab.h, in the mesh's memory. It frees the mesh's own. Null
 * without memory. */
nearlab_tetrahedron *nl_list_tetrahedra(nl_tetrahedra *mesh, size_t *count);

#endif
