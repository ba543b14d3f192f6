/* `delaunay-hierarchy`: find the query's triangle in the hierarchy (delaunay/hierarchy_tmpl.h),
 * then walk on the Delaunay graph from its nearest corner.
 *
 * Invariant: a site that is not the nearest has a neighbour that is nearer.
 *
 * Devillers, "The Delaunay Hierarchy". */
#include "algos/neighbours/search/walks/graph_walk_tmpl.h"
#include "algos/neighbours/search/walks/triangulated_tmpl.h"

static void find(const void *structure, nl_query *q) {
    const triangulated *t = structure;
    if (!t->graph.first) {
        search_line(&t->graph, q);
        return;
    }
    nl_edge found[MAX_LEVELS];
    const nl_index corner =
        locate_in_levels(q->kernel, &t->levels, q->point.at, found)
            ? nearest_corner(q->kernel, &t->levels.levels[0].mesh, found[0], q->point.at)
            : NL_INFINITE;
    descend_from(&t->graph, q, corner == NL_INFINITE ? 1 : corner);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    triangulated *t;
    const nearlab_status status = build_triangulated(job, request, &t);
    request->search->structure = t;
    nl_memory_move_all(&job->memory, request->search->memory);
    return status;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "delaunay-hierarchy",
    .summary = "Devillers' hierarchy, then a walk; k = 1, with queries",
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build), NL_SOLVES(knn, answer)},
};
