/* All nearest neighbours from any Delaunay triangulation: each site takes the nearest of those that
 * an edge joins it to. It goes by the triangulator's name, such as `delaunay-dc`.
 *
 * The closed disc that has a site and a nearest neighbour of it as its diameter holds no third
 * site. So that edge is there, however ties between circles were settled.
 *
 * Shamos and Hoey, "Closest-point problems". */
#include "algos/delaunay/task.h"
#include "algos/neighbours/nearest_site_tmpl.h"
#include "algos/neighbours/task.h"

static void offer_edges(nl_kernel *kernel, const nl_triangulation *t, nl_index *nearest_site) {
    const nl_mesh *mesh = &t->mesh;
    for (nl_index face = 0; face < mesh->face_count; face++) {
        for (nl_edge edge = nl_first_edge(face); edge < nl_first_edge(face) + 3; edge++) {
            const nl_index from = nl_origin(mesh, edge), to = nl_target(mesh, edge);
            if (from != NL_INFINITE && to != NL_INFINITE)
                offer_neighbour(kernel, mesh->at, t->label, nearest_site, from, to);
        }
    }
}

static nearlab_status solve(nl_job *job, const nl_ann_request *request) {
    nl_triangulation t;
    const nearlab_status status =
        nl_triangulate(job, request->points, request->count, request->nearest, &t);
    if (status != NEARLAB_OK)
        return status;
    nl_index *nearest_site =
        nl_allocate_zeroed(&job->memory, t.vertex_count + 1, sizeof *nearest_site);
    if (!nearest_site)
        return NEARLAB_NO_MEMORY;
    offer_edges(&job->kernel, &t, nearest_site);
    nl_pair_duplicates(request->nearest, request->count);
    for (nl_index site = 1; site <= t.vertex_count && request->count > 1; site++) {
        if (t.label[site] == NEARLAB_NONE || request->nearest[t.label[site]] != NEARLAB_NONE)
            continue;
        if (nearest_site[site] == NL_NO_SITE || nearest_site[site] == site)
            return NEARLAB_INCONSISTENT;
        request->nearest[t.label[site]] = t.label[nearest_site[site]];
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .builds_on = {"delaunay"},
    .solvers = {NL_SOLVES(ann, solve)},
};
