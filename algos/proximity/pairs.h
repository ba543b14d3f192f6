/* Keeping the job's best pair so far. */
#ifndef ALGOS_PROXIMITY_PAIRS_H
#define ALGOS_PROXIMITY_PAIRS_H

#include "algos/job.h"
#include "algos/support/order.h"
#include "algos/support/sites.h"
#include "predicates/kernel.h"

enum { SHORTEST = 1, LONGEST = -1 };

static inline void offer_pair(nl_job *job, nl_index i, nl_index j, int wanted_sign) {
    const nearlab_pair pair = {i < j ? i : j, i < j ? j : i}, best = *job->pairs;
    const nl_point *at = job->points;
    const int sign = best.a == NEARLAB_NONE
                         ? wanted_sign
                         : shorter(&job->kernel, at[i], at[j], at[best.a], at[best.b]);
    if (sign == wanted_sign || (sign == 0 && nl_compare_pairs(&pair, &best) < 0))
        *job->pairs = pair;
}

/* Whether two coordinates are farther apart than the best pair, which must exist. */
static inline bool is_out_of_reach(nl_job *job, double u, double v) {
    return shorter(&job->kernel, job->points[job->pairs->a], job->points[job->pairs->b],
                   (nl_point){u, 0}, (nl_point){v, 0}) > 0;
}

/* The least among the pairs of each point and its neighbour, where it has one. */
static inline void offer_neighbours(nl_job *job, const nl_index *nearest) {
    for (nl_index i = 0; i < job->count; i++)
        if (nearest[i] != NEARLAB_NONE)
            offer_pair(job, i, nearest[i], SHORTEST);
}

/* The closest pair by way of any algorithm for all nearest neighbours. */
static inline nearlab_status closest_by(nl_job *job, nl_solver *find_neighbours) {
    nearlab_pair *pair = job->pairs;
    nl_index *nearest = job->ann.nearest = nl_allocate(&job->heap, job->count, sizeof *nearest);
    const nearlab_status status = nearest ? find_neighbours(job) : NEARLAB_NO_MEMORY;
    job->pairs = pair;
    if (status == NEARLAB_OK)
        offer_neighbours(job, nearest);
    return status;
}

/* The sorted sites, and a first pair: the answer if there are duplicates, which leaves no sites.
 * False without memory. */
static inline bool start_closest(nl_job *job, nl_sites *sites) {
    nl_index *duplicate = nl_allocate(&job->heap, job->count, sizeof *duplicate);
    if (!duplicate || !nl_collect_sites(job, sites, duplicate))
        return false;
    offer_neighbours(job, duplicate);
    if (sites->count < job->count || sites->count < 2)
        sites->count = 0;
    else
        offer_pair(job, 0, 1, SHORTEST);
    nl_job_built(job);
    return true;
}

#endif
