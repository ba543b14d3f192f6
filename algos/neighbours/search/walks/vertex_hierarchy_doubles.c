/* `vertex-hierarchy-doubles`: the graph of `vertex-hierarchy`, triangulated in the chosen
 * arithmetic, but searched with squared distances in plain doubles. Rounding may send the walk
 * along a wrong edge or past the right one, so the answer may be wrong.
 *
 * The inexact variant in sections 5.1 and 6.3 of Birn, "Nächster-Nachbar-Suche mittels
 * Knotenhierarchie in der Delaunay-Triangulierung". */
#include "algos/neighbours/search/walks/vertex_hierarchy_tmpl.h"

NL_INLINE void walk(const nl_graph *graph, nl_query *q, edge_layout layout) {
    if (!graph->first) {
        search_line(graph, q);
        return;
    }
    const nl_point *at = graph->sites.at, query = q->point.at;
    nl_index site = 1;
    double current = squared_estimate(query, at[site]);
    for (edge_cursor cursor = first_edge_of(graph, site, layout); has_edge(cursor, layout);) {
        const nl_entry next = take_edge(graph, &cursor, layout);
        const double estimate = squared_estimate(query, next.at);
        tally(q->kernel, NL_EDGES_EXAMINED, 1);
        if (estimate < current) {
            tally(q->kernel, NL_EDGES_FOLLOWED, 1);
            site = next.index;
            current = estimate;
            cursor = first_edge_of(graph, site, layout);
        }
    }
    answer_with_site(graph, q, site, false);
}

static void find(const void *structure, nl_query *q) {
    const nl_graph *graph = structure;
    WALK_IN_OWN_LAYOUT(walk, graph, q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "vertex-hierarchy-doubles",
    .summary = "the same graph, searched in plain doubles: may be wrong",
    .parameters = {VERTEX_HIERARCHY_PARAMETERS},
    .is_baseline = true,
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build_search), NL_SOLVES(knn, answer)},
};
