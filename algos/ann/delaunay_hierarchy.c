/* Incremental Delaunay triangulation, located by Devillers' hierarchy: the CGAL program of
 * Neidhardt's thesis. In random order it takes O(n log n) expected time on any input. */
#include "algos/mesh/hierarchy.h"
#include "algos/mesh/solvers.h"

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    hierarchy h = {.levels[0].mesh = *mesh};
    const nearlab_status status =
        build_hierarchy(job, &h, sites, (nl_site_order)job->parameters[0]);
    *mesh = h.levels[0].mesh;
    return status;
}

NL_ALGORITHM = {
    .name = "delaunay-hierarchy",
    .summary = "incremental, located by Devillers' hierarchy",
    .arithmetic = &arithmetic,
    .parameters = {{.name = "order",
                    .words = {[NL_RANDOM_ORDER] = "random", [NL_INPUT_ORDER] = "input"}}},
    .solve = NL_TRIANGULATION_SOLVERS,
};
