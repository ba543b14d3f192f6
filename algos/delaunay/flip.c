/* `delaunay-flip`: make any triangulation, then flip edges until every circle is empty. The first
 * one joins each site, from left to right, to the hull edges that it sees. O(n^2) flips at worst.
 * With `start`, other flips first lead far away from it: random ones, or the opposite of Lawson's
 * until none is left. On sites in convex position those end in the farthest-point triangulation.
 *
 * Invariant: each flip makes the sorted list of all angles larger, and only the Delaunay
 * triangulation has none to make.
 *
 * Section 5.4.2 of Klein, "Algorithmische Geometrie"; Lawson, "Software for C1 surface
 * interpolation". */
#include "algos/core/random.h"
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"
#include "algos/delaunay/lawson_tmpl.h"

enum { SWEPT, RANDOM, WORST }; /* the starts */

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

static bool can_flip(nl_kernel *kernel, nl_point a, nl_point b, nl_point left, nl_point right) {
    return orient(kernel, a, right, left) > 0 && orient(kernel, b, left, right) > 0;
}

static bool can_worsen(nl_kernel *kernel, nl_point a, nl_point b, nl_point left, nl_point right) {
    return can_flip(kernel, a, b, left, right) && !is_illegal(kernel, a, b, left, right);
}

static void flip_at_random(nl_kernel *kernel, nl_mesh *mesh) {
    enum { TRIES_A_FACE = 30 };
    uint64_t random = 1;
    for (uint64_t left = TRIES_A_FACE * (uint64_t)mesh->face_count; left > 0; left--) {
        const nl_index face = nl_random_below(&random, mesh->face_count);
        const nl_edge edge = nl_first_edge(face) + nl_random_below(&random, 3);
        const nl_edge twin = nl_twin(mesh, edge);
        const nl_index own = nl_apex(mesh, edge), other = nl_apex(mesh, twin);
        if (nl_is_ghost(&mesh->faces[face]) || other == NL_INFINITE || other == own)
            continue;
        if (can_flip(kernel, mesh->at[nl_origin(mesh, edge)], mesh->at[nl_target(mesh, edge)],
                     mesh->at[own], mesh->at[other]))
            nl_mesh_flip(mesh, edge);
    }
}

/* Only the flips after the start are counted. */
static nearlab_status move_to_start(nl_job *job, nl_mesh *mesh) {
    const int start = (int)job->parameters[0];
    if (start == RANDOM)
        flip_at_random(&job->kernel, mesh);
    const nearlab_status status =
        start == WORST ? flip_illegal_edges(job, mesh, can_worsen) : NEARLAB_OK;
    if (start != SWEPT)
        job->kernel.tallies[NL_FLIPS] = 0;
    return status;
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
    const nearlab_status status = move_to_start(job, mesh);
    return status == NEARLAB_OK ? flip_illegal_edges(job, mesh, is_illegal) : status;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-flip",
    .summary = "any triangulation, then Lawson's flips",
    .parameters = {{.name = "start",
                    .words = {[SWEPT] = "swept", [RANDOM] = "random", [WORST] = "worst"}}},
    .solvers = {NL_SOLVES(delaunay, solve)},
};
