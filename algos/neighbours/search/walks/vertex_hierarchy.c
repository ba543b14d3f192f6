/* `vertex-hierarchy`: the nearest point by a walk over every Delaunay edge that ever existed while
 * the sites went in. vertex_hierarchy_tmpl.h has the method and its invariant.
 *
 * Birn, "Nächster-Nachbar-Suche mittels Knotenhierarchie in der Delaunay-Triangulierung". */
#include "algos/neighbours/search/walks/vertex_hierarchy_tmpl.h"

/* Each edge is a call of `closer`, so that the arithmetic bears all the cost. As in Birn's section
 * 5.3, a rounding mode may stay set for the whole walk. */
NL_INLINE void walk_by_predicate(const nl_graph *graph, nl_query *q, edge_layout layout) {
    nl_entry nearest = {graph->sites.at[1], 1};
    bool has_tie = false;
    nl_kernel_lend_rounding(q->kernel);
    for (edge_cursor cursor = first_edge_of(graph, 1, layout); has_edge(cursor, layout);) {
        const nl_entry next = take_edge(graph, &cursor, layout);
        const int sign = closer(q->kernel, q->point.at, next.at, nearest.at);
        tally(q->kernel, NL_EDGES_EXAMINED, 1);
        has_tie = sign == 0 || (has_tie && sign < 0);
        if (sign > 0) {
            tally(q->kernel, NL_EDGES_FOLLOWED, 1);
            nearest = next;
            cursor = first_edge_of(graph, nearest.index, layout);
        }
    }
    nl_kernel_reclaim_rounding(q->kernel);
    answer_with_site(graph, q, nearest.index, has_tie);
}

static void find_by_predicate(const void *structure, nl_query *q) {
    const nl_graph *graph = structure;
    if (graph->first)
        WALK_IN_OWN_LAYOUT(walk_by_predicate, graph, q);
    else
        search_line(graph, q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    const bool is_by_predicate = job->parameters[3] != 0;
    return nl_answer_queries(
        job, request,
        (nl_query_method){is_by_predicate ? find_by_predicate : find_in_vertex_hierarchy,
                          request->search->structure});
}

NL_ALGORITHM = {
    .name = "vertex-hierarchy",
    .summary = "Birn's walk over every edge that ever existed; k = 1, with queries",
    .parameters = {VERTEX_HIERARCHY_PARAMETERS,
                   {.name = "compare", .words = {"estimates", "predicate"}}},
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build_search), NL_SOLVES(knn, answer)},
};
