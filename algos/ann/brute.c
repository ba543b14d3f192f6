/* All pairs: too plain to be wrong, and quadratic. */
#include "algos/job.h"
#include "predicates/kernel.h"

static nearlab_status solve_ann(nl_job *job) {
    const nl_point *at = job->points;
    nl_job_built(job);
    for (nl_index i = 0; i < job->count; i++) {
        nl_index best = NEARLAB_NONE;
        for (nl_index j = 0; j < job->count; j++)
            if (j != i &&
                (best == NEARLAB_NONE || closer(&job->kernel, at[i], at[j], at[best]) > 0))
                best = j;
        job->ann.nearest[i] = best;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .arithmetic = &arithmetic,
    .quadratic = true,
    .solve = {[NL_TASK_ANN] = solve_ann},
};
