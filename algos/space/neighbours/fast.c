/* `fast`: a k-d tree that is cut by radix passes, and searched by packets of queries in vectors
 * (packet.h). Where the dimension defeats the tree, it scans all points instead (scan_wide.c). */
#include "algos/space/neighbours/searches.h"

static nl_search_mode mode_of(const nl_job *job) {
    return (nl_search_mode)job->parameters[0];
}

static nearlab_status ann(nl_job *job, const nl_cloud *points, nl_index *nearest) {
    return nl_find_all_nearest(job, points, nl_shape_for_estimates(), mode_of(job), nearest);
}

static nearlab_status build(nl_job *job, const nl_cloud *points, void **structure) {
    nl_tree_shape shape = nl_shape_for_estimates();
    shape.turns_boxes = nl_is_plane(nl_job_metric(job));
    return nl_build_space_search(job, points, shape, structure);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_space_queries(job, request, mode_of(job));
}

NL_ALGORITHM = {
    .name = "fast",
    .summary =
        "packets of queries in a k-d tree, or a scan in many dimensions; in vectors and threads",
    .parameters = {{.name = "scan", .words = {"auto", "never", "always"}}},
    .takes_metrics = true,
    .solvers = {NL_SPACE_SEARCH_SOLVERS(ann, build, answer)},
};
