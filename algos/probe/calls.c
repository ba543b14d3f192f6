/* No geometry: one predicate on each tuple of points in turn. It lets the harness time, test and
 * draw a predicate exactly as the algorithms get it. */
#include "algos/job.h"
#include "predicates/kernel.h"

NL_INLINE void call_on_all(nl_job *job, nl_predicate predicate) {
    const nl_index operands = (nl_index)nl_predicates[predicate].operands;
    const nl_index calls = job->count / operands;
    const nl_point *points = job->points;
    int *signs = job->signs.values;
    for (nl_index i = 0; i < calls; i++)
        signs[i] = sign_of(&job->kernel, predicate, points + (size_t)i * operands);
}

static void find_last_stages(nl_job *job, nl_predicate predicate) {
    const nl_index operands = (nl_index)nl_predicates[predicate].operands;
    for (nl_index i = 0; i < job->count / operands; i++) {
        const nl_verdict verdict =
            decide(&job->kernel, predicate, job->points + (size_t)i * operands);
        job->signs.last_stages[i] = 31 - __builtin_clz(verdict.stages);
    }
}

static nearlab_status solve_signs(nl_job *job) {
    nl_job_built(job);
    /* Unrolled, so that each predicate gets a loop with its filter inlined. */
#pragma GCC unroll 16
    for (int predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++)
        if (predicate == (int)job->signs.predicate)
            call_on_all(job, (nl_predicate)predicate);
    if (job->signs.last_stages)
        find_last_stages(job, job->signs.predicate);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "calls",
    .summary = "the predicate alone, once per tuple of points",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_SIGNS] = solve_signs},
};
