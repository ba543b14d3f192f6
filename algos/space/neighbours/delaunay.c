/* `delaunay`: all nearest neighbours in three dimensions, from the tetrahedra. Each vertex takes
 * the nearest of those that an edge joins it to. The closed ball that has a vertex and a nearest
 * neighbour of it as its diameter holds no third vertex, so that edge is there however ties between
 * spheres were settled. Points in one plane have no tetrahedra, and are left to a k-d tree.
 *
 * Shamos and Hoey, "Closest-point problems". */
#include "algos/space/delaunay/tetrahedra.h"
#include "algos/space/neighbours/searches.h"
#include "algos/spatial/sites.h"

static nl_space_point point_of(const nl_tetrahedra *mesh, nl_index vertex) {
    return (nl_space_point){mesh->vertices[vertex].at, 1, mesh->vertices[vertex].label};
}

/* A vertex's `mark` is its nearest so far. */
static void offer(nl_kernel *kernel, const nl_tetrahedra *mesh, nl_index from, nl_index to) {
    nl_index *best = &mesh->vertices[from].mark;
    if (from == NL_INFINITE || to == NL_INFINITE || *best == to)
        return;
    const nl_space_point p = point_of(mesh, from), a = point_of(mesh, to),
                         b = point_of(mesh, *best);
    const int sign = *best == NL_INFINITE ? 1 : nl_space_closer(kernel, p, a, b);
    if (sign > 0 || (sign == 0 && a.index < b.index))
        *best = to;
}

static void offer_edges(nl_kernel *kernel, const nl_tetrahedra *mesh) {
    for (nl_index vertex = 0; vertex <= mesh->vertex_count; vertex++)
        mesh->vertices[vertex].mark = NL_INFINITE;
    for (const nl_tetrahedron *t = mesh->items; t < mesh->items + mesh->count; t++)
        for (int from = 0; from < 4; from++)
            for (int to = 0; to < 4; to++)
                if (from != to)
                    offer(kernel, mesh, t->corner[from], t->corner[to]);
}

static nearlab_status solve(nl_job *job, const nl_cloud *points, nl_index *nearest) {
    nl_tetrahedra mesh;
    const nearlab_status status = NL_SUBROUTINE(job, cloud_delaunay)(job, points, &mesh);
    if (status != NEARLAB_OK)
        return status;
    if (mesh.count == 0)
        return nl_find_all_nearest(job, points, nl_shape_for_estimates(), NL_BY_KERNEL, nearest);
    nl_job_built(job);
    memset(nearest, 0xff, points->count * sizeof *nearest);
    for (size_t i = 0; i < mesh.duplicates.count; i++)
        nearest[mesh.duplicates.items[i].a] = mesh.vertices[mesh.duplicates.items[i].b].label;
    nl_pair_duplicates(nearest, (nl_index)points->count);
    offer_edges(&job->kernel, &mesh);
    for (const nl_vertex *v = mesh.vertices + 1; v <= mesh.vertices + mesh.vertex_count; v++) {
        if (v->label == NEARLAB_NONE || nearest[v->label] != NEARLAB_NONE)
            continue;
        if (v->mark == NL_INFINITE)
            return NEARLAB_INCONSISTENT;
        nearest[v->label] = mesh.vertices[v->mark].label;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "delaunay",
    .summary = "the shortest edges of the Delaunay tetrahedra; only in three dimensions",
    .builds_on = {"cloud_delaunay"},
    .needs = NL_BIT(NL_ORIENT3D) | NL_BIT(NL_INSPHERE),
    .only_dimension = 3,
    .slowness = 5,
    .solvers = {NL_SOLVES(cloud_ann, solve)},
};
