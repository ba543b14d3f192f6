/* `brute`: the shortest of all pairs. It is too plain to be wrong, and quadratic. */
#include "algos/core/best_pair_tmpl.h"
#include "algos/neighbours/closest/task.h"

static nearlab_status solve(nl_job *job, const nl_closest_request *request) {
    offer_all_pairs(&(best_pair){&job->kernel, request->points, request->pair, SHORTEST},
                    request->count);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .quadratic = true,
    .takes_metrics = true,
    .solvers = {NL_SOLVES(closest, solve)},
};
