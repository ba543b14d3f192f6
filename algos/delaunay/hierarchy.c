/* `delaunay-hierarchy`: insert the sites one by one, and find each one's triangle by way of
 * triangulations of ever smaller random samples. hierarchy_tmpl.h has the method, which a search
 * shares. In random order it takes O(n log n) expected time on any input.
 *
 * Invariant: each level is the Delaunay triangulation of a sample of the level below.
 *
 * Devillers, "The Delaunay Hierarchy". It is the CGAL program of Neidhardt's thesis. */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/hierarchy_tmpl.h"
#include "algos/spatial/spatial_order.h"

enum { IN_ROUNDS = NL_SORTED_ORDER + 1 };

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    const int kind = (int)job->parameters[0];
    nl_index *order = kind == IN_ROUNDS ? nl_order_in_rounds(job, sites)
                                        : nl_order_sites(&job->memory, sites, (nl_site_order)kind);
    hierarchy h = {.levels[0].mesh = *mesh, .ratio = (nl_index)job->parameters[1]};
    const nearlab_status status = build_hierarchy(job, &h, sites, order);
    *mesh = h.levels[0].mesh;
    return status;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-hierarchy",
    .summary = "incremental, located by Devillers' hierarchy",
    .parameters = {{.name = "order",
                    .words = {[NL_RANDOM_ORDER] = "random",
                              [NL_INPUT_ORDER] = "input",
                              [NL_SORTED_ORDER] = "sorted",
                              [IN_ROUNDS] = "rounds"}},
                   {.name = "ratio", .fallback = DEVILLERS_RATIO, .least = 2, .most = 65536}},
    .solvers = {NL_SOLVES(delaunay, solve)},
};
