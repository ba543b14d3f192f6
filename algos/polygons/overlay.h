/* The area that is inside two boundaries, as polygons. */
#ifndef ALGOS_POLYGONS_OVERLAY_H
#define ALGOS_POLYGONS_OVERLAY_H

#include "algos/polygons/task.h"

/* The owner of each edge is one of these. With the last alone, the result is the inside of one
 * boundary by the even-odd rule. */
enum { NL_OF_FIRST = 1, NL_OF_SECOND = 2, NL_OF_BOTH = 3 };

/* The result is valid: each ring is simple, and each polygon's inside is connected. */
nearlab_status nl_overlay(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                          nl_exact_shape *result);

#endif
