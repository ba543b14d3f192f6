/* `brute`: test every pair of segments whose boxes meet. O(n^2) time. */
#include "algos/segments/pair_tmpl.h"

static nearlab_status solve(nl_job *job, nl_crossings_request *request) {
    for (nl_index s = 0; s < request->count; s++)
        for (nl_index t = s + 1; t < request->count; t++)
            if (nl_boxes_meet(nl_segment_box(request->segments[s]),
                              nl_segment_box(request->segments[t])))
                test_pair(job, request, s, t);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .quadratic = true,
    .solvers = {NL_SOLVES(crossings, solve)},
};
