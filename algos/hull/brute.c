/* `brute`: the diameter as the longest of all pairs. It is too plain to be wrong, and quadratic. */
#include "algos/core/best_pair_tmpl.h"
#include "algos/hull/task.h"

static nearlab_status solve(nl_job *job, const nl_diameter_request *request) {
    offer_all_pairs(&(best_pair){&job->kernel, request->points, request->pair, LONGEST},
                    request->count);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .quadratic = true,
    .solvers = {NL_SOLVES(diameter, solve)},
};
