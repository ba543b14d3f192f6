/* The nearest point by a plain walk on the Delaunay graph, always from the same site: about the
 * root of n steps on uniform points. */
#include "algos/query/graph_walk.h"
#include "algos/query/triangulated.h"

static void find(const void *structure, nl_finder *f) {
    const nl_graph *graph = &((const triangulated *)structure)->graph;
    if (graph->first)
        descend_from(graph, f, 1 + graph->sites.count / 2);
    else
        search_line(graph, f);
}

static nearlab_status build(nl_job *job) {
    triangulated *t;
    const nearlab_status status = build_triangulated(job, &t);
    if (status == NEARLAB_OK) {
        nl_graph_keep(&job->heap, job->index->heap, &t->graph);
        nl_heap_move(&job->heap, job->index->heap, t);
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
    .solve = {[NL_TASK_INDEX] = build, [NL_TASK_KNN] = answer},
};
