/* The closest pair from an algorithm that solves `ann` itself, whose name it goes by: its two
 * points are each other's nearest, so it is the shortest of n pairs.
 *
 * Shamos and Hoey, "Closest-point problems". */
#include "algos/core/best_pair_tmpl.h"
#include "algos/neighbours/closest/task.h"
#include "algos/neighbours/task.h"

static nearlab_status solve(nl_job *job, const nl_closest_request *request) {
    nl_index *nearest = nl_allocate(&job->memory, request->count, sizeof *nearest);
    if (!nearest)
        return NEARLAB_NO_MEMORY;
    const nearlab_status status =
        NL_SUBROUTINE(job, ann)(job, &(nl_ann_request){.points = request->points,
                                                       .count = request->count,
                                                       .nearest = nearest,
                                                       .only_closest = true});
    if (status == NEARLAB_OK)
        offer_nearest_pairs(&(best_pair){&job->kernel, request->points, request->pair, SHORTEST},
                            nearest, request->count);
    return status;
}

NL_ALGORITHM = {
    .builds_on = {"ann"},
    .takes_metrics = true,
    .solvers = {NL_SOLVES(closest, solve)},
};
