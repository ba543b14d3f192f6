/* `delaunay-walk`: the nearest point by a walk on the Delaunay graph, always from the same site and
 * on to the neighbour that is nearest to the query. About the root of n steps on uniform points.
 *
 * Invariant: a site that is not the nearest has a neighbour that is nearer.
 *
 * Algorithm 1 of Birn, "Nächster-Nachbar-Suche mittels Knotenhierarchie in der
 * Delaunay-Triangulierung". */
#include "algos/neighbours/search/walks/graph_walk_tmpl.h"
#include "algos/neighbours/search/walks/triangulated_tmpl.h"

static void find(const void *structure, nl_query *q) {
    const nl_graph *graph = structure;
    if (graph->first)
        descend_from(graph, q, 1 + graph->sites.count / 2);
    else
        search_line(graph, q);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    triangulated *t;
    nl_graph *graph = nl_allocate(request->search->memory, 1, sizeof *graph);
    const nearlab_status status = graph ? build_triangulated(job, request, &t) : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK) {
        *graph = t->graph;
        nl_graph_keep(&job->memory, request->search->memory, graph);
        request->search->structure = graph;
    }
    return status;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "delaunay-walk",
    .summary = "a plain walk on the Delaunay graph; k = 1, with queries",
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build), NL_SOLVES(knn, answer)},
};
