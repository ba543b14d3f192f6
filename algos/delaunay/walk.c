/* `delaunay-walk`: insert the sites sorted by x, and find each one's triangle by a walk from the
 * site before it (insert_tmpl.h). Every site lands outside the hull, among long thin triangles, so
 * there are more flips than in random order: about n^1.5 on a lattice, and n^2 at worst.
 *
 * Invariant: the mesh is the Delaunay triangulation of the sites inserted so far.
 *
 * It is `delaunay-frame` with a vertex at infinity in place of the frame. */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index *order = nl_order_sites(&job->memory, sites, NL_SORTED_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    return insert_in_order(&job->kernel, mesh, order, sites->count) ? NEARLAB_OK
                                                                    : NEARLAB_INCONSISTENT;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-walk",
    .summary = "incremental: sorted input, a walk from the last triangle, edge flips",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
