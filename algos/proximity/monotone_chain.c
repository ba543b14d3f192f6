#include "algos/proximity/hull.h"

static nl_entry *candidates(nl_job *job, nl_index *count) {
    *count = job->count;
    return nl_entries_of(&job->heap, job->points, job->count);
}

NL_ALGORITHM = {
    .name = "monotone-chain",
    .summary = "Andrew's monotone chain; for the diameter, then rotating calipers",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_HULL] = solve_hull, [NL_TASK_DIAMETER] = solve_diameter},
};
