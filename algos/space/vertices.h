/* The points of a hull or of tetrahedra, in spatial order. */
#ifndef ALGOS_SPACE_VERTICES_H
#define ALGOS_SPACE_VERTICES_H

#include "algos/delaunay/mesh.h"
#include "algos/space/cloud.h"

/* They count from 1, after NL_INFINITE. */
typedef struct nl_vertex {
    double at[3];
    nl_index label; /* the lowest index known among the points there */
    nl_index mark;  /* for the method; 0 at first */
} nl_vertex;

/* One for each point. Null without memory. */
nl_vertex *nl_sorted_vertices(nl_job *job, const nl_cloud *points);

/* Where orient3d is positive on a tetrahedron's corners, it is so too on the face opposite corner i
 * and that corner. This is the face's corner k, from 0 to 2; they run counter-clockwise from
 * outside. */
NL_INLINE unsigned nl_face_corner(unsigned i, unsigned k) {
    return i ^ (3 - k);
}

#endif
