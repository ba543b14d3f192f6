/* Incremental Delaunay triangulation located by jump-and-walk: jump to the nearest of a few
 * anchors, and walk from there. The first points of a random order are a random sample, so they
 * serve as the anchors. On uniform points, n^(1/3) of them balance the scan against the walk. */
#include "algos/mesh/insert.h"
#include "algos/mesh/solvers.h"

enum { MOST_ANCHORS = 4096 };

static nl_index nearest_anchor(nl_kernel *kernel, const nl_point *anchors, nl_index count,
                               nl_point p) {
    nl_index best = 0;
    for (nl_index i = 1; i < count; i++)
        if (closer(kernel, p, anchors[i], anchors[best]) > 0)
            best = i;
    return best;
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_kernel *kernel = &job->kernel;
    const nl_index fixed_count = (nl_index)job->parameters[0];
    nl_index *order = nl_order_sites(job, sites, NL_RANDOM_ORDER);
    nl_point *anchors = nl_allocate(&job->heap, MOST_ANCHORS, sizeof *anchors);
    if (!order || !anchors)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    for (nl_index i = 3, count = 0; i < sites->count; i++) {
        if (fixed_count ? count < fixed_count : count * count * count < i) {
            anchors[count] = sites->at[order[count]];
            count++;
        }
        const nl_point p = sites->at[order[i]];
        if (!insert_from(kernel, mesh, order[nearest_anchor(kernel, anchors, count, p)], order[i]))
            return NEARLAB_INCONSISTENT;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "delaunay-jump",
    .summary = "incremental, located by jump-and-walk from n^(1/3) anchors",
    .arithmetic = &arithmetic,
    .parameters = {{.name = "anchors", .fallback = 0, .least = 1, .most = MOST_ANCHORS}},
    .solve = NL_TRIANGULATION_SOLVERS,
};
