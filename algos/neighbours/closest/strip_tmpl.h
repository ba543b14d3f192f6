/* What the methods share that search a strip as wide as the best pair so far. The including file
 * defines nothing. */
#ifndef ALGOS_NEIGHBOURS_CLOSEST_STRIP_TMPL_H
#define ALGOS_NEIGHBOURS_CLOSEST_STRIP_TMPL_H

#include "algos/core/best_pair_tmpl.h"
#include "algos/neighbours/closest/task.h"
#include "algos/spatial/sites.h"

/* Whether two coordinates are farther apart than the best pair, which must exist. */
static inline bool is_out_of_reach(const best_pair *best, double u, double v) {
    return shorter(best->kernel, best->points[best->pair->a], best->points[best->pair->b],
                   (nl_point){u, 0}, (nl_point){v, 0}) > 0;
}

/* The sorted sites, and a first pair: the answer if there are duplicates, which leaves no sites.
 * False without memory. */
static inline bool start_closest(nl_job *job, const nl_closest_request *request, best_pair *best,
                                 nl_sites *sites) {
    *best = (best_pair){&job->kernel, request->points, request->pair, SHORTEST};
    nl_index *duplicate = nl_allocate(&job->memory, request->count, sizeof *duplicate);
    if (!duplicate ||
        !nl_collect_sites(&job->memory, request->points, request->count, sites, duplicate))
        return false;
    nl_pair_duplicates(duplicate, request->count);
    offer_nearest_pairs(best, duplicate, request->count);
    if (sites->count < request->count || sites->count < 2)
        sites->count = 0;
    else
        offer_pair(best, 0, 1);
    nl_job_built(job);
    return true;
}

#endif
