/* Incremental Delaunay triangulation as in TTL, one of the programs of Neidhardt's thesis: the
 * points go in sorted by x, and each walk starts from the last triangle.
 *
 * Every point lands outside the hull, among long thin triangles, so there are more flips than in
 * random order: about n^1.5 on a lattice, and n^2 at worst. */
#include "algos/mesh/insert.h"
#include "algos/mesh/solvers.h"

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index *order = nl_order_sites(job, sites, NL_SORTED_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    return insert_in_order(&job->kernel, mesh, order, sites->count) ? NEARLAB_OK
                                                                    : NEARLAB_INCONSISTENT;
}

NL_ALGORITHM = {
    .name = "delaunay-walk",
    .summary = "incremental: sorted input, a walk from the last triangle, edge flips",
    .arithmetic = &arithmetic,
    .solve = NL_TRIANGULATION_SOLVERS,
};
