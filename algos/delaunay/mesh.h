/* A triangulation as a flat array of triangles, and the surgery on it. Only
 * nl_mesh_is_valid looks at a coordinate.
 *
 * Vertex 0 is at infinity. Each hull edge forms a ghost triangle with it, so the mesh is closed:
 * every edge has a twin, and the outside needs no special case. */
#ifndef ALGOS_DELAUNAY_MESH_H
#define ALGOS_DELAUNAY_MESH_H

#include "algos/core/memory.h"
#include "predicates/catalog.h"

enum { NL_INFINITE = 0 };

/* A directed edge with its triangle on the left: 4 * triangle + the corner that it starts from. */
typedef uint32_t nl_edge;
#define NL_NO_EDGE UINT32_MAX

typedef struct nl_face {
    nl_index corner[3]; /* counter-clockwise */
    nl_edge twin[3];
} nl_face;

typedef struct nl_mesh {
    const nl_point *at; /* by vertex */
    nl_edge *leaving;   /* by vertex: some edge that starts there */
    nl_face *faces;
    nl_index face_count; /* insertion leaves it 0 if all vertices are collinear */
} nl_mesh;

NL_INLINE nl_edge nl_first_edge(nl_index face) {
    return 4 * face;
}

NL_INLINE nl_index nl_face_of(nl_edge edge) {
    return edge / 4;
}

NL_INLINE nl_edge nl_next(nl_edge edge) {
    return edge % 4 == 2 ? edge - 2 : edge + 1;
}

NL_INLINE nl_edge nl_previous(nl_edge edge) {
    return edge % 4 == 0 ? edge + 2 : edge - 1;
}

NL_INLINE nl_edge nl_twin(const nl_mesh *mesh, nl_edge edge) {
    return mesh->faces[edge / 4].twin[edge % 4];
}

NL_INLINE nl_index nl_origin(const nl_mesh *mesh, nl_edge edge) {
    return mesh->faces[edge / 4].corner[edge % 4];
}

NL_INLINE nl_index nl_target(const nl_mesh *mesh, nl_edge edge) {
    return nl_origin(mesh, nl_next(edge));
}

/* The corner that faces the edge. */
NL_INLINE nl_index nl_apex(const nl_mesh *mesh, nl_edge edge) {
    return nl_origin(mesh, nl_previous(edge));
}

/* The next edge counter-clockwise from the same vertex. */
NL_INLINE nl_edge nl_around(const nl_mesh *mesh, nl_edge edge) {
    return nl_twin(mesh, nl_previous(edge));
}

#define NL_FOR_EDGES_FROM(edge, mesh, vertex)                                                      \
    for (nl_edge edge = (mesh)->leaving[vertex], edge##_first = edge, edge##_steps = 0;            \
         edge##_steps++ == 0 || edge != edge##_first; edge = nl_around(mesh, edge))

/* The edge from a to b, or NL_NO_EDGE. It goes round both at once, so a hub costs nothing. */
static inline nl_edge nl_edge_between(const nl_mesh *mesh, nl_index a, nl_index b) {
    nl_edge from_a = mesh->leaving[a], from_b = mesh->leaving[b];
    do {
        if (nl_target(mesh, from_a) == b)
            return from_a;
        if (nl_target(mesh, from_b) == a)
            return nl_twin(mesh, from_b);
        from_a = nl_around(mesh, from_a);
        from_b = nl_around(mesh, from_b);
    } while (from_a != mesh->leaving[a] && from_b != mesh->leaving[b]);
    return NL_NO_EDGE;
}

NL_INLINE bool nl_is_ghost(const nl_face *face) {
    return face->corner[0] == NL_INFINITE || face->corner[1] == NL_INFINITE ||
           face->corner[2] == NL_INFINITE;
}

/* The one finite edge of the ghost triangle that `edge` belongs to. */
NL_INLINE nl_edge nl_hull_edge(const nl_mesh *mesh, nl_edge edge) {
    if (nl_origin(mesh, edge) == NL_INFINITE)
        return nl_next(edge);
    return nl_target(mesh, edge) == NL_INFINITE ? nl_previous(edge) : edge;
}

NL_INLINE void nl_join(nl_mesh *mesh, nl_edge edge, nl_edge twin) {
    mesh->faces[edge / 4].twin[edge % 4] = twin;
    mesh->faces[twin / 4].twin[twin % 4] = edge;
}

/* An empty mesh with room for vertices 1 to `vertices`. False without memory. */
bool nl_mesh_init(nl_mesh *mesh, nl_memory *memory, const nl_point *at, nl_index vertices);

/* Sets `face_count` and `leaving` of a mesh whose faces were written directly. */
void nl_mesh_finish(nl_mesh *mesh, nl_index face_count);

/* Whether each edge of a face in use runs against its twin, so that a walk from twin to twin stays
 * in the mesh and one round a vertex ends. */
bool nl_mesh_is_closed(const nl_mesh *mesh);

/* Whether it is closed, and each finite face counter-clockwise. For assertions. */
bool nl_mesh_is_valid(const nl_mesh *mesh);

/* Returns the edge ab; bc and ca are the two after it. Their twins are left to the caller. */
nl_edge nl_mesh_set_face(nl_mesh *mesh, nl_index face, nl_index a, nl_index b, nl_index c);

/* Makes the counter-clockwise triangle a, b, c and its three ghosts. */
void nl_mesh_start(nl_mesh *mesh, nl_index a, nl_index b, nl_index c);

/* Joins p to the corners of the edge's triangle. Returns ab, whose apex is p.
 *
 *          c                 c
 *         / \               /|\
 *        /   \      =>     / p \
 *       /     \           / / \ \
 *      a ----> b         a -----> b
 */
nl_edge nl_mesh_split(nl_mesh *mesh, nl_edge edge, nl_index p);

/* Replaces the edge ab by pd, and returns ad, whose apex is p.
 *
 *         p                 p
 *       /   \             / | \
 *      a --> b    =>     a  |  b
 *       \   /             \ | /
 *         d                 d
 */
nl_edge nl_mesh_flip(nl_mesh *mesh, nl_edge ab);

/* Merges v into w. The two faces beside the edge vw go out of use; a and z must differ.
 *
 *         a                 a
 *       /   \               |
 *   -- v --> w    =>     -- w
 *       \   /               |
 *         z                 z
 */
void nl_mesh_contract(nl_mesh *mesh, nl_edge vw);

#endif
