/* `sweep`: one sweep over both maps finds the features that meet (feature_pairs.c), and another
 * traces what two of them share (overlay.c). O((n + k) log n) time for two features with k
 * crossings. The first sweep also pays for the crossings within each map, and for how deeply its
 * features overlap.
 *
 * Section 2.3.4 of Klein, "Algorithmische Geometrie". */
#include "algos/polygons/intersect/pair_tmpl.h"

static nearlab_status solve(nl_job *job, const nl_intersect_request *request) {
    intersector x;
    nl_pair_list pairs;
    if (!index_maps(job, request, &x))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status = nl_pairs_by_sweep(job, x.sweep, x.maps, 0, NL_NO_LIMIT, &pairs);
    nl_job_built(job);
    return status == NEARLAB_OK ? intersect_pairs(&x, pairs) : status;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a sweep over the edges of both, which knows what each interval is inside",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(intersect, solve)},
};
