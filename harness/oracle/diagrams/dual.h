/* Checking that a witness is the dual of the Voronoi diagram of some segments. */
#ifndef HARNESS_ORACLE_DIAGRAMS_DUAL_H
#define HARNESS_ORACLE_DIAGRAMS_DUAL_H

#include "harness/oracle/diagrams/circle.h"

/* All its coordinates are scaled as the witness's are. */
typedef struct checked_dual {
    const diagram_witness *given;
    real_tape *tape;
    nearlab_site *names;     /* by site; both are NEARLAB_NONE for the frame and for a crossing */
    bool *is_frame;          /* by site */
    nearlab_point *vertices; /* by face, rounded to nearest */
    bool *has_length;        /* by edge */
} checked_dual;

/* Null if it is right within the box, which must hold the segments. Else it says what is wrong. The
 * tape must be released either way. */
const char *check_dual(arena *memory, const diagram_witness *given, map_segments segments,
                       nearlab_box box, checked_dual *result);

static inline size_t next_edge(size_t edge) {
    return edge % 4 == 2 ? edge - 2 : edge + 1;
}

static inline size_t twin_edge(const diagram_witness *d, size_t edge) {
    return d->faces[edge / 4].twin[edge % 4];
}

static inline size_t site_of_edge(const diagram_witness *d, size_t edge) {
    return d->faces[edge / 4].corner[edge % 4];
}

static inline bool is_finite_face(const diagram_witness *d, size_t face) {
    return d->faces[face].corner[0] && d->faces[face].corner[1] && d->faces[face].corner[2];
}

/* Whether it lies between a segment and one of its ends, and passes from one side to the other. */
static inline bool is_end_edge(const diagram_witness *d, size_t edge) {
    const size_t twin = twin_edge(d, edge);
    return site_of_edge(d, edge) != site_of_edge(d, next_edge(twin)) ||
           site_of_edge(d, twin) != site_of_edge(d, next_edge(edge));
}

/* It adds to the tape. False if the face has no circle. */
bool centre_of_face(const checked_dual *dual, size_t face, real_centre *centre);

#endif
