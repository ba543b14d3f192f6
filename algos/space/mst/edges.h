/* The edges of a spanning tree, in the order of an answer. */
#ifndef ALGOS_SPACE_MST_EDGES_H
#define ALGOS_SPACE_MST_EDGES_H

#include "algos/core/merge_sort.h"
#include "algos/space/pairs.h"

typedef struct nl_link_order {
    nl_kernel *kernel;
    const nl_link *links;
} nl_link_order;

static inline bool nl_is_earlier_link(void *context, nl_index first, nl_index second) {
    const nl_link_order *order = context;
    return nl_is_before_by_estimates(order->kernel, &order->links[first], &order->links[second]);
}

static inline nearlab_status nl_list_links(nl_job *job, const nl_link *links, nl_index count,
                                           nearlab_pair *edges) {
    const nl_index *order = nl_sorted_indexes(&job->memory, count, nl_is_earlier_link,
                                              &(nl_link_order){&job->kernel, links});
    for (nl_index i = 0; order && i < count; i++)
        edges[i] = nl_ends_of(&links[order[i]]);
    return order ? NEARLAB_OK : NEARLAB_NO_MEMORY;
}

#endif
