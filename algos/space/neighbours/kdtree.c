/* `kdtree`: the k-d tree with a choice of discriminators, which Neidhardt's thesis
 * leaves open. Every comparison of distances is a call of the kernel (query.c). */
#include "algos/space/neighbours/searches.h"

static nl_tree_shape shape_of(const nl_job *job) {
    return (nl_tree_shape){.leaf_size = (nl_index)job->parameters[0],
                           .discriminator = (nl_discriminator)job->parameters[1]};
}

static nearlab_status ann(nl_job *job, const nl_cloud *points, nl_index *nearest) {
    return nl_find_all_nearest(job, points, shape_of(job), NL_BY_KERNEL, nearest);
}

static nearlab_status build(nl_job *job, const nl_cloud *points, void **structure) {
    return nl_build_space_search(job, points, shape_of(job), structure);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_space_queries(job, request, NL_BY_KERNEL);
}

NL_ALGORITHM = {
    .name = "kdtree",
    .summary = "a k-d tree that leaves every comparison to the arithmetic",
    .parameters = {NL_LEAF_PARAMETER,
                   {.name = "discriminator", .words = {"widest", "cyclic", "sliding-midpoint"}}},
    .takes_metrics = true,
    .slowness = 3,
    .solvers = {NL_SPACE_SEARCH_SOLVERS(ann, build, answer)},
};
