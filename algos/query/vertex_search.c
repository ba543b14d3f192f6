#include "algos/query/vertex_hierarchy.h"

static nearlab_status build(nl_job *job) {
    nl_graph *graph = job->search->structure = nl_allocate(job->search->heap, 1, sizeof *graph);
    const nearlab_status status =
        graph ? build_vertex_hierarchy(job, job->parameters[0], graph) : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK)
        nl_graph_keep(&job->heap, job->search->heap, graph);
    return status;
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find_in_vertex_hierarchy, job->question->search->structure,
                             false);
}

NL_ALGORITHM = {
    .name = "vertex-hierarchy",
    .summary = "Birn's walk over every edge that ever existed; k = 1, with queries",
    .arithmetic = &arithmetic,
    .parameters = {{.name = "order", .words = {"random", "rounds"}}},
    .nearest_only = true,
    .solve = {[NL_TASK_SEARCH] = build, [NL_TASK_KNN] = answer},
};
