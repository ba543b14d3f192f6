/* The closest pair from an algorithm for `ann`, whose name it goes by: its two points are each
 * other's nearest, so it is the shortest of n pairs.
 *
 * Shamos and Hoey, "Closest-point problems". */
#include "algos/space/pairs.h"
#include "algos/space/task.h"

static nearlab_status solve(nl_job *job, const nl_cloud *points, nearlab_pair *pair) {
    nl_index *nearest = nl_allocate(&job->memory, points->count, sizeof *nearest);
    const nearlab_status status =
        nearest ? NL_SUBROUTINE(job, cloud_ann)(job, points, nearest) : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK)
        return status;
    nl_link best = nl_no_link;
    for (nl_index i = 0; i < points->count; i++) {
        if (nearest[i] == NEARLAB_NONE)
            return NEARLAB_INCONSISTENT;
        const nl_link link = {nl_cloud_point(points, i), nl_cloud_point(points, nearest[i])};
        if ((i == 0 || (i < nearest[i] && nearest[nearest[i]] == i)) &&
            nl_is_before(&job->kernel, &link, &best))
            best = link;
    }
    *pair = nl_ends_of(&best);
    return NEARLAB_OK;
}

/* One algorithm for `ann` builds on the tetrahedra in turn. */
NL_ALGORITHM = {
    .builds_on = {"cloud_ann", "cloud_delaunay"},
    .takes_metrics = true,
    .solvers = {NL_SOLVES(cloud_closest, solve)},
};
