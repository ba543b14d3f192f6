/* `delaunay-jump`: insert the sites in random order. To find a site's triangle, jump to the nearest
 * of a few anchors, and walk from there (insert_tmpl.h). On uniform points, n^(1/3) anchors balance
 * the scan against the walk.
 *
 * Invariant: the mesh is the Delaunay triangulation of the sites inserted so far, and the anchors
 * are the first of them, which makes them a random sample.
 *
 * Mücke, Saias and Zhu, "Fast randomized point location without preprocessing in two- and
 * three-dimensional Delaunay triangulations". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"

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
    nl_index *order = nl_order_sites(&job->memory, sites, NL_RANDOM_ORDER);
    nl_point *anchors = nl_allocate(&job->memory, MOST_ANCHORS, sizeof *anchors);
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

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-jump",
    .summary = "incremental, located by jump-and-walk from n^(1/3) anchors",
    .parameters = {{.name = "anchors", .fallback = 0, .least = 1, .most = MOST_ANCHORS}},
    .solvers = {NL_SOLVES(delaunay, solve)},
};
