/* Whether a polygon is valid, or even simple, as nearlab.h defines that. */
#ifndef ALGOS_POLYGONS_VALIDITY_H
#define ALGOS_POLYGONS_VALIDITY_H

#include "algos/polygons/boundary.h"

typedef struct nl_checked_polygon {
    nl_boundary boundary;
    bool is_counter_clockwise; /* its shell */
} nl_checked_polygon;

/* NEARLAB_BAD_ARGUMENT if it is not, with the first fault from the left as the job's error. */
nearlab_status nl_check_polygon(nl_job *job, nl_sweep_solver *sweep,
                                const nearlab_polygons *polygon, bool must_be_simple,
                                nl_checked_polygon *result);

#endif
