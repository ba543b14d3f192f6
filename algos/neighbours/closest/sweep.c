/* `sweep`: a vertical line moves right, and each site that it meets is set against the few earlier
 * ones that are within the best distance in both x and y. O(n log n).
 *
 * Invariant: the tree holds the sites within the best distance of the line, in order of y.
 *
 * Hinrichs, Nievergelt and Schorn, "Plane-sweep solves the closest pair problem elegantly". */
#include "algos/neighbours/closest/strip_tmpl.h"
#include "algos/spatial/avl_tree.h"

static nearlab_status solve_closest(nl_job *job, const nl_closest_request *request) {
    nl_sites sites;
    best_pair best;
    nl_avl_tree active = {
        .nodes = nl_allocate_zeroed(&job->memory, request->count + 1, sizeof *active.nodes)};
    if (!active.nodes || !start_closest(job, request, &best, &sites))
        return NEARLAB_NO_MEMORY;
    const nl_point *at = sites.at;
    for (nl_index site = 1, oldest = 1; site <= sites.count; site++) {
        while (oldest < site && is_out_of_reach(&best, at[oldest].x, at[site].x))
            nl_avl_remove(&active, oldest++);
        nl_avl_insert(&active, nl_avl_highest_up_to(&active, at, at[site].y), site);
        for (int side = NL_BEFORE; side <= NL_AFTER; side++)
            for (nl_index other = site; (other = active.nodes[other].neighbour[side]) &&
                                        !is_out_of_reach(&best, at[other].y, at[site].y);)
                offer_pair(&best, sites.label[site], sites.label[other]);
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a plane sweep over a strip",
    .solvers = {NL_SOLVES(closest, solve_closest)},
};
