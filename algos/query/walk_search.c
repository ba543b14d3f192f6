/* The nearest point by a plain walk on the Delaunay graph, always from the same site: about the
 * root of n steps on uniform points. */
#include "algos/query/graph_walk.h"
#include "algos/query/triangulated.h"

static void find(const void *structure, nl_finder *f) {
    const nl_graph *graph = structure;
    if (graph->first)
        descend_from(graph, f, 1 + graph->sites.count / 2);
    else
        search_line(graph, f);
}

static nearlab_status build(nl_job *job) {
    triangulated *t;
    nl_graph *graph = nl_allocate(job->search->heap, 1, sizeof *graph);
    const nearlab_status status = graph ? build_triangulated(job, &t) : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK) {
        *graph = t->graph;
        nl_graph_keep(&job->heap, job->search->heap, graph);
        job->search->structure = graph;
    }
    return status;
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find, job->question->search->structure, false);
}

NL_ALGORITHM = {
    .name = "delaunay-walk",
    .summary = "a plain walk on the Delaunay graph; k = 1, with queries",
    .arithmetic = &arithmetic,
    .nearest_only = true,
    .solve = {[NL_TASK_SEARCH] = build, [NL_TASK_KNN] = answer},
};
