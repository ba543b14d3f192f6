/* Incremental Delaunay triangulation as in TTL, one of the programs of Neidhardt's thesis: the
 * points go in sorted by x, and each walk starts from the last triangle.
 *
 * Every point lands outside the hull, among long thin triangles, so there are more flips than in
 * random order: about n^1.5 on a lattice, and n^2 at worst. */
#include "algos/mesh/insert.h"
#include "algos/mesh/solvers.h"

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_kernel *kernel = &job->kernel;
    nl_index *order = nl_order_sites(job, sites, NL_SORTED_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    for (nl_index i = 3; i < sites->count; i++) {
        const nl_edge last = mesh->leaving[order[i - 1]];
        if (!insert_at(kernel, mesh, walk_to(kernel, mesh, last, sites->at[order[i]]), order[i]))
            return NEARLAB_INCONSISTENT;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "delaunay-walk",
    .summary = "incremental: sorted input, a walk from the last triangle, edge flips",
    .arithmetic = &arithmetic,
    .solve = NL_TRIANGULATION_SOLVERS,
};
