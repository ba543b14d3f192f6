#ifndef ALGOS_PROXIMITY_VORONOI_H
#define ALGOS_PROXIMITY_VORONOI_H

#include "algos/job.h"
#include "algos/mesh/mesh.h"

/* Answers the job with the cells of the Delaunay triangulation's vertices. A vertex without a label
 * is none. */
nearlab_status nl_answer_with_cells(nl_job *job, nl_mesh *mesh, const nl_index *label);

#endif
