/* `interpreted`: a user's formula, once for each tuple of points. The program brings the loop, and
 * gets the library's clock, checks and floating-point environment for it. */
#include "algos/signs/task.h"

static nearlab_status solve(nl_job *job, const nl_formula_request *request) {
    nl_job_built(job);
    return request->run(request->context, job->kernel.isa, &job->error);
}

NL_ALGORITHM = {
    .name = "interpreted",
    .summary = "a formula, step by step in each stage; plain doubles go through the steps too",
    .solvers = {NL_SOLVES(formula, solve)},
};
