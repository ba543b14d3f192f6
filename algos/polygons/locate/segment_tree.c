/* `segment-tree`: find the query's slab by a binary search, and then the highest edge below it,
 * which knows the polygons above it (slab_tree.h). For n edges with k crossings, the index takes
 * O((n + k) log n) time and memory, and a query O(log^2 n) time, whatever their shapes.
 *
 * Bentley and Wood, "An optimal worst case algorithm for reporting intersections of rectangles",
 * has the tree; section 5.3.1 of Klein, "Algorithmische Geometrie", the slabs. */
#include "algos/polygons/locate/slab_tree_tmpl.h"

static nearlab_status build(nl_job *job, nl_locator *locator) {
    nl_slab_tree *tree = locator->structure = nl_allocate_zeroed(&job->memory, 1, sizeof *tree);
    return tree ? nl_slab_tree_build(job, NL_SUBROUTINE(job, sweep), &locator->boundary,
                                     NL_NO_LIMIT, tree)
                : NEARLAB_NO_MEMORY;
}

static void find(nl_kernel *kernel, const nl_locator *locator, nl_point query, nl_hits *hits) {
    search_slab_tree(kernel, locator->structure, query, hits);
}

static nearlab_status answer(nl_job *job, const nl_locate_request *request) {
    return nl_locate_all(job, request, find);
}

NL_ALGORITHM = {
    .name = "segment-tree",
    .summary = "a segment tree over the slabs between the events of a sweep",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(locator, build), NL_SOLVES(locate, answer)},
};
