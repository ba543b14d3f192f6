/* The closest pair by a plane sweep. The sites within the best distance of the line are kept in
 * order of y, and each new one meets the few of them that are also that near in y. O(n log n). */
#include "algos/proximity/pairs.h"
#include "algos/tree/sequence.h"

static nearlab_status solve_closest(nl_job *job) {
    nl_sites sites;
    nl_sequence active = {.links =
                              nl_allocate_zeroed(&job->heap, job->count + 1, sizeof *active.links)};
    if (!active.links || !start_closest(job, &sites))
        return NEARLAB_NO_MEMORY;
    const nl_point *at = sites.at;
    for (nl_index site = 1, oldest = 1; site <= sites.count; site++) {
        while (oldest < site && is_out_of_reach(job, at[oldest].x, at[site].x))
            nl_sequence_remove(&active, oldest++);
        nl_sequence_insert(&active, nl_sequence_highest_up_to(&active, at, at[site].y), site);
        for (int side = NL_BEFORE; side <= NL_AFTER; side++)
            for (nl_index other = site; (other = active.links[other].neighbour[side]) &&
                                        !is_out_of_reach(job, at[other].y, at[site].y);)
                offer_pair(job, sites.label[site], sites.label[other], SHORTEST);
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a plane sweep over a strip",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_CLOSEST] = solve_closest},
};
