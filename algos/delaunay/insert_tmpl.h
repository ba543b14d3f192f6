/* Incremental Delaunay insertion: walk to the point, split its triangle, and restore the empty
 * circles by Lawson's flips.
 *
 * With an inexact arithmetic the mesh may stop being a triangulation of the plane, but it stays a
 * closed surface, so every index stays valid, and both loops here still end.
 *
 * The including file need not define anything. */
#ifndef ALGOS_DELAUNAY_INSERT_TMPL_H
#define ALGOS_DELAUNAY_INSERT_TMPL_H

#include "algos/delaunay/cocircular_tmpl.h"
#include "algos/delaunay/mesh.h"
#include "algos/spatial/first_triangle_tmpl.h"

NL_INLINE bool is_beyond(nl_kernel *kernel, const nl_mesh *mesh, nl_edge edge, nl_point p) {
    return orient(kernel, mesh->at[nl_origin(mesh, edge)], mesh->at[nl_target(mesh, edge)], p) < 0;
}

/* The visibility walk: cross any edge that has p strictly beyond it. Returns an edge of the
 * triangle that holds p, or of a ghost whose hull edge p is beyond; or NL_NO_EDGE once the steps
 * are used up. */
NL_INLINE nl_edge walk_within(nl_kernel *kernel, const nl_mesh *mesh, nl_edge edge, nl_point p,
                              nl_index *steps_left) {
    if (nl_is_ghost(&mesh->faces[nl_face_of(edge)]))
        edge = nl_twin(mesh, nl_hull_edge(mesh, edge));
    if (is_beyond(kernel, mesh, edge, p))
        edge = nl_twin(mesh, edge);
    for (nl_index steps = 0; *steps_left > 0; steps++, --*steps_left) {
        if (nl_apex(mesh, edge) == NL_INFINITE)
            return edge;
        /* Taking turns keeps the walk from veering to one side. */
        const nl_edge first = steps % 2 ? nl_next(edge) : nl_previous(edge);
        const nl_edge second = steps % 2 ? nl_previous(edge) : nl_next(edge);
        if (is_beyond(kernel, mesh, first, p))
            edge = nl_twin(mesh, first);
        else if (is_beyond(kernel, mesh, second, p))
            edge = nl_twin(mesh, second);
        else
            return edge;
    }
    return NL_NO_EDGE;
}

/* In a Delaunay triangulation the walk enters no triangle twice, so a longer one is a cycle. */
static inline nl_edge walk_to(nl_kernel *kernel, const nl_mesh *mesh, nl_edge edge, nl_point p) {
    nl_index steps_left = mesh->face_count;
    return walk_within(kernel, mesh, edge, p, &steps_left);
}

/* Whether the triangle holds p. A ghost stands for the open half-plane beyond its hull edge. */
static inline bool holds(nl_kernel *kernel, const nl_point *at, const nl_index *corner,
                         nl_point p) {
    for (int i = 0; i < 3; i++)
        if (corner[i] == NL_INFINITE)
            return orient(kernel, at[corner[(i + 1) % 3]], at[corner[(i + 2) % 3]], p) > 0;
    return orient(kernel, at[corner[0]], at[corner[1]], p) >= 0 &&
           orient(kernel, at[corner[1]], at[corner[2]], p) >= 0 &&
           orient(kernel, at[corner[2]], at[corner[0]], p) >= 0;
}

/* Whether p is in the triangle's circle. A ghost's circle is the open half-plane beyond its hull
 * edge, together with that edge. */
NL_INLINE bool is_in_conflict(nl_kernel *kernel, const nl_point *at, const nl_index *corner,
                              nl_point p) {
    if (NL_LIKELY(corner[0] != NL_INFINITE && corner[1] != NL_INFINITE && corner[2] != NL_INFINITE))
        return is_in_circle(kernel, at[corner[0]], at[corner[1]], at[corner[2]], p);
    const int first = corner[0] == NL_INFINITE ? 1 : corner[1] == NL_INFINITE ? 2 : 0;
    const nl_point a = at[corner[first]], b = at[corner[(first + 1) % 3]];
    const int side = orient(kernel, a, b, p);
    return side > 0 || (side == 0 && nl_precedes(a, p, NL_X) == nl_precedes(p, b, NL_X));
}

/* The same for the edge's triangle. */
NL_INLINE bool conflicts(nl_kernel *kernel, const nl_mesh *mesh, nl_edge edge, nl_point p) {
    return is_in_conflict(kernel, mesh->at, mesh->faces[nl_face_of(edge)].corner, p);
}

/* The triangles that an insertion may flip away. */
typedef enum flipping { ALL_TRIANGLES, BUT_THE_HULL, ONLY_GHOSTS } flipping;

/* Inserts p into the triangle that walk_to found. Goes once round the edges that face p, flipping
 * each until the triangle behind it is out of conflict, so no stack is needed. If p lies on an
 * edge, the flat triangle that the split makes is flipped away like any other. False if the
 * arithmetic contradicted itself. With BUT_THE_HULL, p must be inside.
 *
 *            p                        p
 *          /   \                    / | \
 *         /     \                  /  |  \
 *        a -edge-> b      =>      a   |   b       and `edge` becomes a -> apex
 *         \ behind /               \  |  /
 *           apex                    apex
 */
NL_INLINE bool split_and_flip(nl_kernel *kernel, nl_mesh *mesh, nl_edge found, nl_index p,
                              flipping which) {
    nl_edge edge = nl_mesh_split(mesh, found, p);
    const nl_index first = nl_origin(mesh, edge);
    for (;;) {
        const nl_edge behind = nl_twin(mesh, edge);
        if (!(which == BUT_THE_HULL && nl_apex(mesh, behind) == NL_INFINITE) &&
            !(which == ONLY_GHOSTS && !nl_is_ghost(&mesh->faces[nl_face_of(behind)])) &&
            conflicts(kernel, mesh, behind, mesh->at[p])) {
            /* This flip would leave a vertex with fewer than three edges. */
            const nl_index apex = nl_apex(mesh, behind);
            if (apex == p || apex == nl_apex(mesh, nl_twin(mesh, nl_next(edge))) ||
                apex == nl_apex(mesh, nl_twin(mesh, nl_previous(edge))))
                return false;
            edge = nl_mesh_flip(mesh, edge);
        } else if (nl_target(mesh, edge) == first) {
            return true;
        } else {
            edge = nl_next(nl_twin(mesh, nl_next(edge)));
        }
    }
}

static inline bool insert_at(nl_kernel *kernel, nl_mesh *mesh, nl_edge found, nl_index p) {
    return found != NL_NO_EDGE && split_and_flip(kernel, mesh, found, p, ALL_TRIANGLES);
}

/* Inserts p by a walk from a vertex that is in the mesh. */
static inline bool insert_from(nl_kernel *kernel, nl_mesh *mesh, nl_index start, nl_index p) {
    return insert_at(kernel, mesh, walk_to(kernel, mesh, mesh->leaving[start], mesh->at[p]), p);
}

/* Fills an empty mesh, walking to each vertex from the one before. Collinear ones leave it empty.
 */
static inline bool insert_in_order(nl_kernel *kernel, nl_mesh *mesh, nl_index *order,
                                   nl_index count) {
    if (!lead_with_triangle(kernel, mesh->at, order, count))
        return true;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    for (nl_index i = 3; i < count; i++)
        if (!insert_from(kernel, mesh, order[i - 1], order[i]))
            return false;
    return true;
}

#endif
