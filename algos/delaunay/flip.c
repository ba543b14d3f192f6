/* `delaunay-flip`: make any triangulation, then flip edges until every circle is empty. The first
 * one joins each site, from left to right, to the hull edges that it sees. O(n^2) flips at worst.
 *
 * Invariant: each flip makes the sorted list of all angles larger, and only the Delaunay
 * triangulation has none to make.
 *
 * Section 5.4.2 of Klein, "Algorithmische Geometrie"; Lawson, "Software for C1 surface
 * interpolation". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"
#include "algos/delaunay/lawson_tmpl.h"

/* A site sees one of the two hull edges at the site before it. */
static nl_edge ghost_seen_by(nl_kernel *kernel, const nl_mesh *mesh, nl_index site) {
    NL_FOR_EDGES_FROM (edge, mesh, site - 1) {
        const nl_face *face = &mesh->faces[nl_face_of(edge)];
        if (nl_is_ghost(face) && holds(kernel, mesh->at, face->corner, mesh->at[site]))
            return edge;
    }
    return NL_NO_EDGE;
}

static bool is_illegal(nl_kernel *kernel, nl_point a, nl_point b, nl_point left, nl_point right) {
    return is_in_circle(kernel, a, b, left, right);
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index *order = nl_order_sites(&job->memory, sites, NL_SORTED_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(&job->kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    for (nl_index i = 3; i < sites->count; i++) {
        const nl_edge seen = ghost_seen_by(&job->kernel, mesh, order[i]);
        if (seen == NL_NO_EDGE || !split_and_flip(&job->kernel, mesh, seen, order[i], ONLY_GHOSTS))
            return NEARLAB_INCONSISTENT;
    }
    return flip_illegal_edges(job, mesh, is_illegal);
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-flip",
    .summary = "any triangulation, then Lawson's flips",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
