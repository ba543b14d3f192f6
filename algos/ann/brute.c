/* All pairs: too plain to be wrong, and quadratic. */
#include "algos/job.h"
#include "algos/proximity/pairs.h"
#include "algos/query/finds.h"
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

static void find(const void *structure, nl_finder *f) {
    const nearlab_search *search = f->question->search;
    for (nl_index i = 0; i < search->count; i++)
        offer(f, (nl_entry){search->points[i], i});
    sort_finds(f);
}

static nearlab_status build(nl_job *job) {
    return nl_keep_search(job, NULL);
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find, NULL, false);
}

static nearlab_status solve_pair(nl_job *job, int wanted_sign) {
    for (nl_index a = 0; a < job->count; a++)
        for (nl_index b = a + 1; b < job->count; b++)
            offer_pair(job, a, b, wanted_sign);
    return NEARLAB_OK;
}

static nearlab_status solve_closest(nl_job *job) {
    return solve_pair(job, SHORTEST);
}

static nearlab_status solve_diameter(nl_job *job) {
    return solve_pair(job, LONGEST);
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .arithmetic = &arithmetic,
    .quadratic = true,
    .solve = {[NL_TASK_ANN] = solve_ann,
              NL_SEARCH_SOLVERS(build, answer),
              [NL_TASK_CLOSEST] = solve_closest,
              [NL_TASK_DIAMETER] = solve_diameter},
};
