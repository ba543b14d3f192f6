/* The area that is inside both of two sides, as polygons. A side is the union of its parts, and
 * what is inside a part goes by the even-odd rule. A side without parts is the whole plane. */
#ifndef ALGOS_POLYGONS_OVERLAY_H
#define ALGOS_POLYGONS_OVERLAY_H

#include "algos/polygons/task.h"

typedef struct nl_overlay_part {
    nl_index side; /* 0 or 1 */
    nl_index first_edge, end_edge;
    bool is_inverted; /* it is what its edges do not enclose */
} nl_overlay_part;

/* The owner of each edge is the position of its part. One side must be bounded. The result is
 * valid: each ring is simple, and each polygon's inside is connected. It has a corner wherever
 * edges end or meet on its boundary, but a side's edges do not count within another part of that
 * side. */
nearlab_status nl_overlay(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                          const nl_overlay_part *parts, nl_index part_count,
                          nl_exact_shape *result);

#endif
