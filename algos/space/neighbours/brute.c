/* `brute`: each query against every point, as a tree of one leaf. It is quadratic. */
#include "algos/space/neighbours/searches.h"

static const nl_tree_shape one_leaf = {.leaf_size = NEARLAB_MAX_POINTS};

static nearlab_status ann(nl_job *job, const nl_cloud *points, nl_index *nearest) {
    return nl_find_all_nearest(job, points, one_leaf, NL_BY_KERNEL, nearest);
}

static nearlab_status build(nl_job *job, const nl_cloud *points, void **structure) {
    return nl_build_space_search(job, points, one_leaf, structure);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_space_queries(job, request, NL_BY_KERNEL);
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "all pairs",
    .takes_metrics = true,
    .quadratic = true,
    .solvers = {NL_SPACE_SEARCH_SOLVERS(ann, build, answer)},
};
