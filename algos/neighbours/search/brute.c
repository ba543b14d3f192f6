/* `brute`: each query against every point. It is too plain to be wrong, and quadratic. */
#include "algos/neighbours/search/results_tmpl.h"

static void find(const void *structure, nl_query *q) {
    const nearlab_search *search = q->request->search;
    for (nl_index i = 0; i < search->count; i++)
        offer(q, (nl_entry){search->points[i], i});
    sort_results(q);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    return nl_keep_search(job, request, NULL);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, NULL, cut_results});
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .takes_metrics = true,
    .quadratic = true,
    .solvers = {NL_SEARCH_SOLVERS(build, answer)},
};
