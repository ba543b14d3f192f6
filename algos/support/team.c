#include "algos/support/team.h"

#include <omp.h>

static void add_counts(nl_kernel *total, const nl_kernel *part) {
    for (int tally = 0; tally < NL_TALLY_COUNT; tally++) {
#pragma omp atomic
        total->tallies[tally] += part->tallies[tally];
    }
    for (int predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        for (int stage = 0; stage < NL_MAX_STAGES; stage++) {
#pragma omp atomic
            total->calls[predicate][stage] += part->calls[predicate][stage];
        }
    }
}

void nl_share_out(nl_job *job, size_t items, nl_work *work, void *context) {
    if (job->threads == 1 || items <= 1) {
        for (size_t item = 0; item < items; item++)
            work(context, &(nl_worker){0, &job->kernel}, item);
        return;
    }
#pragma omp parallel num_threads(job->threads)
    {
        fenv_t callers;
        nl_floating_enter(&callers);
        nl_kernel kernel;
        nl_kernel_init(&kernel, job->kernel.parameters, job->kernel.isa);
        const nl_worker worker = {omp_get_thread_num(), &kernel};
#pragma omp for schedule(dynamic) nowait
        for (size_t item = 0; item < items; item++)
            work(context, &worker, item);
        add_counts(&job->kernel, &kernel);
        nl_kernel_release(&kernel);
        nl_floating_leave(&callers);
    }
}
