#include "algos/core/job.h"

nl_any_solver *nl_subroutine(const nl_job *job, const char *task) {
    for (const nl_solver *s = job->subroutines; s < job->subroutines + NL_MAX_SUBROUTINES; s++)
        if (s->task && (s->task == task || strcmp(s->task, task) == 0))
            return s->function;
    NL_ASSERT(!"the method names this task in `builds_on`");
    return NULL;
}

__attribute__((noinline)) void nl_job_built(nl_job *job) {
    job->built_at = seconds_now();
}
