/* Leaving out points that are plainly inside the hull, by comparisons alone.
 *
 * A point is inside if each of the eight open octants around it holds another. So are all points of
 * a grid's cell, if an occupied cell lies strictly beyond it in each of the eight diagonal
 * directions. A coordinate's cell grows with it, however that is rounded. */
#ifndef ALGOS_SPACE_HULL_OUTER_POINTS_H
#define ALGOS_SPACE_HULL_OUTER_POINTS_H

#include "algos/space/vertices.h"

/* The other points, as nl_sorted_vertices gives them. Null without memory. */
nl_vertex *nl_outer_vertices(nl_job *job, const nl_cloud *points, nl_index *count);

#endif
