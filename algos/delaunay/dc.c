/* `delaunay-dc`: divide and conquer. Split the sites at their median, triangulate both halves, and
 * merge them (merge_tmpl.h). The cuts alternate between vertical and horizontal, as in Shewchuk's
 * Triangle, since square pieces have few long edges for a merge to remove. O(n log n).
 *
 * Invariant: each piece is a range of the sites, and its mesh is their Delaunay triangulation.
 *
 * Guibas and Stolfi, "Primitives for the manipulation of general subdivisions and the computation
 * of Voronoi diagrams". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/merge_tmpl.h"

enum { SMALLEST_PIECE = 3 };

static void arrange(nl_entry *entries, nl_index count, nl_axis axis) {
    if (count <= SMALLEST_PIECE) {
        nl_sort_entries(entries, count);
        return;
    }
    nl_select_entry(entries, count, count / 2, axis);
    arrange(entries, count / 2, !axis);
    arrange(entries + count / 2, count - count / 2, !axis);
}

/* Renumbers the sites, which count from 1, so that each piece is a range of them. */
static bool arrange_sites(nl_memory *memory, nl_sites *sites) {
    nl_entry *entries = nl_allocate(memory, sites->count, sizeof *entries);
    if (!entries)
        return false;
    for (nl_index i = 0; i < sites->count; i++)
        entries[i] = (nl_entry){sites->at[1 + i], sites->label[1 + i]};
    arrange(entries, sites->count, NL_X);
    for (nl_index i = 0; i < sites->count; i++) {
        sites->at[1 + i] = entries[i].at;
        sites->label[1 + i] = entries[i].index;
    }
    nl_free(memory, entries);
    return true;
}

static nl_edge conquer(nl_kernel *kernel, nl_mesh *mesh, nl_index first, nl_index count,
                       nl_axis axis) {
    if (count <= SMALLEST_PIECE)
        return smallest_piece(kernel, mesh, first, count);
    const nl_index middle = first + count / 2;
    const nl_edge left = conquer(kernel, mesh, first, count / 2, !axis);
    const nl_edge right = conquer(kernel, mesh, middle, count - count / 2, !axis);
    const bool has_filter = false; /* every test goes to the arithmetic, and is counted */
    return merge_pieces(kernel, mesh, (piece_pair){left, right, middle, count, axis}, has_filter,
                        NULL, 1);
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index third = 3; /* the first site off the line of the first two */
    while (third <= sites->count &&
           orient(&job->kernel, sites->at[1], sites->at[2], sites->at[third]) == 0)
        third++;
    if (third > sites->count) /* collinear sites have no triangle */
        return NEARLAB_OK;
    if (!arrange_sites(&job->memory, sites))
        return NEARLAB_NO_MEMORY;
    if (conquer(&job->kernel, mesh, 1, sites->count, NL_X) == NL_NO_EDGE)
        return NEARLAB_INCONSISTENT;
    nl_mesh_finish(mesh, 2 * sites->count - 2);
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-dc",
    .summary = "Guibas and Stolfi's divide and conquer, with alternating cuts",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
