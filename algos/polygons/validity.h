/* Whether a polygon is valid, or even simple, as nearlab.h defines that. */
#ifndef ALGOS_POLYGONS_VALIDITY_H
#define ALGOS_POLYGONS_VALIDITY_H

#include "algos/polygons/boundary.h"

typedef struct nl_checked_polygon {
    nl_boundary boundary;
    bool is_simple;
    bool *has_inside_on_left; /* by ring */
} nl_checked_polygon;

/* NEARLAB_BAD_ARGUMENT if it is not, with the first fault from the left as the job's error. */
nearlab_status nl_check_polygon(nl_job *job, nl_sweep_solver *sweep,
                                const nearlab_polygons *polygon, bool must_be_simple,
                                nl_checked_polygon *result);

/* The same polygon with the inside on the left of each ring, and no vertex twice in a row. Unless
 * `origins` is null, it gets each vertex's index in the first. It has no rings without memory. */
nearlab_polygons nl_oriented_polygon(nl_memory *memory, const nearlab_polygons *polygon,
                                     const nl_checked_polygon *checked, nl_index *origins);

#endif
