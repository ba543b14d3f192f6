/* `calls`: no geometry, but one predicate on each tuple of points in turn. It lets the harness
 * time, test and draw a predicate exactly as the algorithms get it. */
#include "algos/signs/task.h"
#include "predicates/kernel.h"

NL_INLINE void call_on_all(nl_job *job, const nl_signs_request *request, nl_predicate predicate) {
    const nl_index operands = (nl_index)nl_predicates[predicate].operands;
    const nl_index calls = request->calls;
    const nl_point *points = request->operands;
    int *signs = request->signs;
    for (nl_index i = 0; i < calls; i++)
        signs[i] = sign_of(&job->kernel, predicate, points + (size_t)i * operands);
}

static void find_last_stages(nl_job *job, const nl_signs_request *request, nl_predicate predicate) {
    const nl_index operands = (nl_index)nl_predicates[predicate].operands;
    for (nl_index i = 0; i < request->calls; i++)
        request->last_stages[i] = nl_last_stage(
            nl_decide(&job->kernel, predicate, request->operands + (size_t)i * operands));
}

/* The loop is unrolled, so that each predicate has its filter inlined. */
static nearlab_status solve_signs(nl_job *job, const nl_signs_request *request) {
    nl_job_built(job);
    nl_kernel_lend_rounding(&job->kernel);
#pragma GCC unroll 31
    for (int predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++)
        if (predicate == (int)request->predicate)
            call_on_all(job, request, (nl_predicate)predicate);
    nl_kernel_reclaim_rounding(&job->kernel);
    if (request->last_stages)
        find_last_stages(job, request, request->predicate);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "calls",
    .summary = "the predicate alone, once per tuple of points",
    .solvers = {NL_SOLVES(signs, solve_signs)},
};
