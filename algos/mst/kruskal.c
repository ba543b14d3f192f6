/* The minimum spanning tree from any Delaunay triangulation, whose name it goes by: take the edges
 * from the shortest up, and keep each that joins two components. The closed disc that has a tree
 * edge as its diameter holds no third point, so the edge is in the triangulation however ties
 * between circles were settled.
 *
 * Invariant: the edges kept so far are a forest within the tree.
 *
 * Kruskal, "On the shortest spanning subtree of a graph and the traveling salesman problem"; Shamos
 * and Hoey, "Closest-point problems". */
#include "algos/core/sort.h"
#include "algos/mst/disjoint_sets.h"
#include "algos/mst/edge_order_tmpl.h"
#include "algos/mst/task.h"

#include <stdlib.h>
#include <string.h>

/* They have length 0, and so come first. Returns how many there are. */
static size_t join_duplicates(const nl_mst_request *request, const nl_index *originals) {
    size_t taken = 0;
    for (nl_index i = 0; i < request->count; i++)
        if (originals[i] != NEARLAB_NONE)
            request->edges[taken++] = (nearlab_pair){originals[i], i};
    qsort(request->edges, taken, sizeof *request->edges, nl_compare_pairs);
    return taken;
}

static nearlab_status solve(nl_job *job, const nl_mst_request *request) {
    enum { LOOK_AHEAD = 12 };
    nl_triangulation t;
    nl_index *originals = nl_allocate(&job->memory, request->count, sizeof *originals);
    const nearlab_status status =
        originals ? nl_triangulate(job, request->points, request->count, originals, &t)
                  : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK || request->count < 2)
        return status;
    nl_edge_list list;
    int32_t *parent = nl_allocate(&job->memory, t.vertex_count + 1, sizeof *parent);
    if (!parent || !nl_list_edges(job, &t, &list))
        return NEARLAB_NO_MEMORY;
    memset(parent, 0xff, (t.vertex_count + 1) * sizeof *parent);
    finish_sorting(&job->kernel, t.mesh.at, t.label, list);
    const nl_keyed_edge *edges = list.edges;
    size_t taken = join_duplicates(request, originals);
    for (size_t i = 0; i < list.count && taken + 1 < request->count; i++) {
        if (i + LOOK_AHEAD < list.count) {
            __builtin_prefetch(&parent[edges[i + LOOK_AHEAD].ends[0]]);
            __builtin_prefetch(&t.label[edges[i + LOOK_AHEAD].ends[0]]);
        }
        if (nl_unite(parent, edges[i].ends[0], edges[i].ends[1]))
            request->edges[taken++] =
                (nearlab_pair){t.label[edges[i].ends[0]], t.label[edges[i].ends[1]]};
    }
    return taken + 1 == request->count ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

NL_ALGORITHM = {
    .builds_on = {"delaunay"},
    .solvers = {NL_SOLVES(mst, solve)},
};
