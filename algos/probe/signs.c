#include "algos/probe/signs.h"

#include "algos/job.h"

nearlab_status nl_signs(nl_predicate predicate, const nl_point *operands, size_t calls,
                        const nearlab_options *options, int *signs, int *last_stages) {
    nl_job job;
    job.signs.predicate = predicate;
    job.signs.values = signs;
    job.signs.last_stages = last_stages;
    return nl_job_run(&job, NL_TASK_SIGNS, operands,
                      calls * (size_t)nl_predicates[predicate].operands, options, NULL, NULL);
}
