/* All nearest neighbours from any search structure. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_TREES_ANN_BY_SEARCH_H
#define ALGOS_NEIGHBOURS_SEARCH_TREES_ANN_BY_SEARCH_H

#include "algos/neighbours/search/task.h"
#include "algos/neighbours/task.h"

/* Builds a search in the job, and lets each point ask it for its nearest. */
nearlab_status nl_ann_by_search(nl_job *job, const nl_ann_request *request, nl_search_solver *build,
                                nl_knn_solver *answer);

#endif
