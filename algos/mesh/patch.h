/* A mesh in which edges can be fixed, and holes cut and filled. Nothing here looks at a coordinate.
 *
 * A hole's faces stay intact until it is filled with spare ones, so its rim can be joined up edge
 * by edge even where it runs along both sides of one edge. A face out of use has no finite corner.
 */
#ifndef ALGOS_MESH_PATCH_H
#define ALGOS_MESH_PATCH_H

#include "algos/mesh/mesh.h"

/* Of a face; the first two once for each of its edges. */
enum { NL_FIXED = 1, NL_CROSSED = 8, NL_PENDING = 64, NL_DOOMED = 128 };

typedef struct nl_faces {
    nl_index *items;
    size_t count;
} nl_faces;

/* A side of a hole, which is on its left. */
typedef struct nl_side {
    nl_index from;
    nl_edge edge; /* in a doomed face; or, for a new side, the edge beyond it */
    bool is_new;
} nl_side;

typedef struct nl_patchwork {
    nl_mesh mesh;
    uint8_t *marks; /* by face */
    nl_faces spare, doomed;
    nl_faces pending; /* new ones, whose edges may not be Delaunay */
    nl_side *sides;
    size_t side_room;
} nl_patchwork;

/* With an empty mesh. False without memory. */
bool nl_patchwork_init(nl_patchwork *work, nl_heap *heap, const nl_point *at, nl_index vertices);

NL_INLINE bool nl_has_mark(const nl_patchwork *work, nl_edge edge, unsigned mark) {
    return work->marks[nl_face_of(edge)] & mark << edge % 4;
}

/* On both sides of the edge. */
void nl_set_mark(nl_patchwork *work, nl_edge edge, unsigned mark, bool on);
void nl_make_pending(nl_patchwork *work, nl_index face);
void nl_patch_flip(nl_patchwork *work, nl_edge edge);

/* Adds the edge's face to the hole. False if it is there already, or is a ghost. */
bool nl_doom(nl_patchwork *work, nl_edge edge);
/* Fills the corner between two sides, the second of which ends at `to`. Returns the side in their
 * place. */
nl_side nl_cut_ear(nl_patchwork *work, nl_side first, nl_side second, nl_index to);
/* Joins the last two sides, of which the first is new. Returns that edge. */
nl_edge nl_close_hole(nl_patchwork *work, nl_side first, nl_side second);
/* Gives the hole up before any ear is cut. */
void nl_cancel_hole(nl_patchwork *work);

#endif
