/* The minimum spanning tree by Kruskal's method on the Delaunay edges. The closed disc on a tree
 * edge holds no third point, so the edge is there however ties between circles were settled. */
#ifndef ALGOS_PROXIMITY_SPANNING_TREE_H
#define ALGOS_PROXIMITY_SPANNING_TREE_H

#include "algos/proximity/edge_list.h"
#include "algos/support/order.h"
#include "algos/support/random.h"
#include "predicates/kernel.h"

#include <stdlib.h>
#include <string.h>

/* A quicksort that sets all edges of the pivot's length aside at once, as a lattice has few
 * lengths. It recurses into the smaller side only. */
static inline void sort_exactly(nl_kernel *kernel, const nl_point *at, const nl_index *label,
                                nl_keyed_edge *edges, size_t count, nl_keyed_edge *room) {
    for (uint64_t random = count; count > 1;) {
        const size_t chosen = nl_random_below(&random, (uint32_t)count);
        const nl_keyed_edge pivot = edges[chosen];
        edges[chosen] = edges[0];
        edges[0] = pivot;
        size_t less = 0, more = count;
        for (size_t i = 1; i < more;) {
            const nl_keyed_edge e = edges[i];
            const int sign =
                shorter(kernel, at[e.ends[0]], at[e.ends[1]], at[pivot.ends[0]], at[pivot.ends[1]]);
            const size_t place = sign > 0 ? less++ : sign < 0 ? --more : i;
            edges[i] = edges[place];
            edges[place] = e;
            i += sign >= 0;
        }
        nl_sort_edges_by_labels(edges + less, more - less, label, room);
        const bool lower_is_smaller = less < count - more;
        sort_exactly(kernel, at, label, edges + (lower_is_smaller ? 0 : more),
                     lower_is_smaller ? less : count - more, room);
        edges += lower_is_smaller ? more : 0;
        count = lower_is_smaller ? count - more : less;
    }
}

/* A root holds minus the size of its set. Paths are halved on the way. */
static inline nl_index root_of(int32_t *parent, nl_index vertex) {
    while (parent[vertex] >= 0) {
        const int32_t above = parent[parent[vertex]];
        parent[vertex] = above >= 0 ? above : parent[vertex];
        vertex = (nl_index)parent[vertex];
    }
    return vertex;
}

static inline bool unite(int32_t *parent, nl_index a, nl_index b) {
    a = root_of(parent, a);
    b = root_of(parent, b);
    if (a == b)
        return false;
    const nl_index larger = parent[a] < parent[b] ? a : b, smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = (int32_t)larger;
    return true;
}

/* `originals` has each duplicate's lowest equal point, and NEARLAB_NONE for the other points. */
static inline nearlab_status answer_with_spanning_tree(nl_job *job, const nl_mesh *mesh,
                                                       const nl_index *label,
                                                       const nl_index *originals) {
    enum { LOOK_AHEAD = 12 };
    if (job->count < 2)
        return NEARLAB_OK;
    nl_edge_list list;
    int32_t *parent = nl_allocate(&job->heap, job->count + 1, sizeof *parent);
    if (!parent || !nl_list_edges(job, mesh, label, &list))
        return NEARLAB_NO_MEMORY;
    memset(parent, 0xff, (job->count + 1) * sizeof *parent);
    size_t taken = 0;
    for (nl_index i = 0; i < job->count; i++)
        if (originals[i] != NEARLAB_NONE)
            job->pairs[taken++] = (nearlab_pair){originals[i], i};
    qsort(job->pairs, taken, sizeof *job->pairs, nl_compare_pairs);
    nl_keyed_edge *edges = list.edges;
    for (size_t first = 0, end = 1; first < list.count; first = end++) {
        while (end < list.count && edges[end].key - edges[end - 1].key < 2)
            end++;
        sort_exactly(&job->kernel, mesh->at, label, edges + first, end - first, list.room);
    }
    for (size_t i = 0; i < list.count && taken + 1 < job->count; i++) {
        if (i + LOOK_AHEAD < list.count) {
            __builtin_prefetch(&parent[edges[i + LOOK_AHEAD].ends[0]]);
            __builtin_prefetch(&label[edges[i + LOOK_AHEAD].ends[0]]);
        }
        if (unite(parent, edges[i].ends[0], edges[i].ends[1]))
            job->pairs[taken++] = (nearlab_pair){label[edges[i].ends[0]], label[edges[i].ends[1]]};
    }
    return taken + 1 == job->count ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

#endif
