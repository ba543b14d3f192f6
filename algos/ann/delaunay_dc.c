/* Guibas and Stolfi's divide and conquer, with cuts that alternate between vertical and horizontal
 * as in Shewchuk's Triangle. Square pieces have few long edges for a merge to remove. O(n log n).
 */
#include "algos/mesh/merge.h"
#include "algos/mesh/solvers.h"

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

/* Renumbers the sites so that each piece is a stretch of them. */
static bool arrange_sites(nl_heap *heap, nl_sites *sites) {
    nl_entry *entries = nl_allocate(heap, sites->count, sizeof *entries);
    if (!entries)
        return false;
    for (nl_index i = 0; i < sites->count; i++)
        entries[i] = (nl_entry){sites->at[1 + i], sites->label[1 + i]};
    arrange(entries, sites->count, NL_X);
    for (nl_index i = 0; i < sites->count; i++) {
        sites->at[1 + i] = entries[i].at;
        sites->label[1 + i] = entries[i].index;
    }
    nl_free(heap, entries);
    return true;
}

static nl_edge conquer(nl_kernel *kernel, nl_mesh *mesh, nl_index first, nl_index count,
                       nl_axis axis) {
    if (count <= SMALLEST_PIECE)
        return smallest_piece(kernel, mesh, first, count);
    const nl_index middle = first + count / 2;
    const nl_edge left = conquer(kernel, mesh, first, count / 2, !axis);
    const nl_edge right = conquer(kernel, mesh, middle, count - count / 2, !axis);
    return merge_pieces(kernel, mesh, left, right, middle, count, axis, NULL);
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index third = 3;
    while (third <= sites->count &&
           orient(&job->kernel, sites->at[1], sites->at[2], sites->at[third]) == 0)
        third++;
    if (third > sites->count)
        return NEARLAB_OK;
    if (!arrange_sites(&job->heap, sites))
        return NEARLAB_NO_MEMORY;
    if (conquer(&job->kernel, mesh, 1, sites->count, NL_X) == NL_NO_EDGE)
        return NEARLAB_INCONSISTENT;
    nl_mesh_adopt_faces(mesh, 2 * sites->count - 2);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "delaunay-dc",
    .summary = "Guibas and Stolfi's divide and conquer, with alternating cuts",
    .arithmetic = &arithmetic,
    .solve = NL_TRIANGULATION_SOLVERS,
};
