/* Whether triangles are the boundary of a convex polytope, once.
 *
 * They are if they close up, bend outwards or not at all at each edge, all have one point strictly
 * behind them, and one ray from that point meets just one of them. Mehlhorn, Näher, Seel, Seidel,
 * Schilz, Schirra and Uhrig, "Checking geometric programs or verification of geometric
 * structures". */
#ifndef HARNESS_ORACLE_SOLIDS_SURFACE_H
#define HARNESS_ORACLE_SOLIDS_SURFACE_H

#include "harness/oracle/solids/volumes.h"

/* Edge e belongs to face e / 3, and runs from corners[e] to the face's next corner. */
typedef struct surface {
    nearlab_index *corners; /* places, counter-clockwise from outside */
    size_t face_count;
    bool are_rows; /* the faces are the answer's rows */

    /* is_convex_surface finds these. */
    size_t *twins; /* by edge */
    bool *is_flat; /* by edge */
    bool *is_used; /* by place */
    centroid inside;
} surface;

static inline size_t next_edge(size_t edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline nearlab_index apex_of(const surface *skin, size_t edge) {
    return skin->corners[next_edge(next_edge(edge))];
}

/* What is wrong goes into the solid's verdict. */
bool is_convex_surface(solid *s, surface *skin);

/* An edge of the face that has the point strictly beyond it, as seen from inside, or SIZE_MAX. */
size_t edge_towards(solid *s, const surface *skin, size_t face, const centroid *point);

#endif
