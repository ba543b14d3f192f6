/* `vertex-hierarchy`: the nearest point by a walk over every Delaunay edge that ever existed while
 * the sites went in. vertex_hierarchy_tmpl.h has the method and its invariant.
 *
 * Birn, "Nächster-Nachbar-Suche mittels Knotenhierarchie in der Delaunay-Triangulierung". */
#include "algos/neighbours/search/walks/vertex_hierarchy_tmpl.h"

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(
        job, request, (nl_query_method){find_in_vertex_hierarchy, request->search->structure});
}

NL_ALGORITHM = {
    .name = "vertex-hierarchy",
    .summary = "Birn's walk over every edge that ever existed; k = 1, with queries",
    .parameters = VERTEX_HIERARCHY_PARAMETERS,
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build_search), NL_SOLVES(knn, answer)},
};
