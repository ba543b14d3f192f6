/* The intersections of the features of two maps. */
#ifndef ALGOS_POLYGONS_FEATURE_PAIRS_H
#define ALGOS_POLYGONS_FEATURE_PAIRS_H

#include "algos/polygons/task.h"

nearlab_status nl_intersect_features(nl_job *job, nl_sweep_solver *sweep,
                                     const nl_intersect_request *request);

#endif
