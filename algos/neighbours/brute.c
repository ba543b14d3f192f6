/* `brute`: each point against every other. It is too plain to be wrong, and quadratic. */
#include "algos/neighbours/task.h"
#include "predicates/kernel.h"

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    const nl_point *at = request->points;
    nl_job_built(job);
    for (nl_index i = 0; i < request->count; i++) {
        nl_index best = NEARLAB_NONE;
        for (nl_index j = 0; j < request->count; j++)
            if (j != i &&
                (best == NEARLAB_NONE || closer(&job->kernel, at[i], at[j], at[best]) > 0))
                best = j;
        request->nearest[i] = best;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .quadratic = true,
    .takes_metrics = true,
    .solvers = {NL_SOLVES(ann, solve_ann)},
};
