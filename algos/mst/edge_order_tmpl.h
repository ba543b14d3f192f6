/* Puts edges that are sorted by their keys in order of (length, a, b). The including file need not
 * define anything. */
#ifndef ALGOS_MST_EDGE_ORDER_TMPL_H
#define ALGOS_MST_EDGE_ORDER_TMPL_H

#include "algos/core/random.h"
#include "algos/mst/edge_list.h"
#include "predicates/filters/length_key.h"
#include "predicates/kernel.h"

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

/* Only runs of edges that their keys cannot tell apart need the kernel. */
static inline void finish_sorting(nl_kernel *kernel, const nl_point *at, const nl_index *label,
                                  nl_edge_list list) {
    for (size_t first = 0, end = 1; first < list.count; first = end++) {
        while (end < list.count && !is_surely_shorter(list.edges[end - 1].key, list.edges[end].key))
            end++;
        sort_exactly(kernel, at, label, list.edges + first, end - first, list.room);
    }
}

#endif
