/* `brute`: compare each query with every segment. */
#include "algos/segments/nearest/ranking_tmpl.h"

static nearlab_status build(nl_job *job, nl_segment_index *index) {
    return NEARLAB_OK;
}

static void answer(const void *context, nl_kernel *kernel, nl_range queries, nl_row_batch *batch) {
    const nl_nearest_segment_request *request = context;
    const nl_segment_index *index = request->index;
    if (!NL_RESERVE(batch->memory, batch->scratch, index->count))
        return;
    for (size_t q = queries.first; q < queries.end; q++) {
        ranking r = {kernel, request->queries[q], batch->scratch.items};
        for (nl_index i = 0; i < index->count; i++)
            consider(&r, index->segments[i], i);
        add_rows(&r, request, q, batch);
    }
}

static nearlab_status solve(nl_job *job, const nl_nearest_segment_request *request) {
    return answer_all(job, request, answer);
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "every segment for every query",
    .quadratic = true,
    .solvers = {NL_SOLVES(segment_index, build), NL_SOLVES(nearest_segment, solve)},
};
