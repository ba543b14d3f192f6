/* `sweep`: the sweep of segments/sweep.c takes all decisions. feature_pairs.c uses it to find the
 * features that meet, and overlay.c to trace what two of them share. O((n + k) log n) time for two
 * features with k crossings.
 *
 * Section 2.3.4 of Klein, "Algorithmische Geometrie". */
#include "algos/polygons/feature_pairs.h"
#include "predicates/kernel.h"

static nearlab_status solve(nl_job *job, const nl_intersect_request *request) {
    return nl_intersect_features(job, NL_SUBROUTINE(job, sweep), request);
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a sweep over the edges of both, which knows what each interval is inside",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(intersect, solve)},
};
