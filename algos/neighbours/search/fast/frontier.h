/* What a search through a Delaunay graph has reached: a set of all those sites, and room for a heap
 * of the ones that it has yet to visit. Its size follows the search, not the graph. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_FRONTIER_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_FRONTIER_H

#include "algos/neighbours/search/fast/delaunay_graph.h"

typedef struct nl_graph_site {
    const nl_point *at; /* within the graph's array, so it tells sites of all graphs apart */
    const nl_delaunay_graph *graph;
    double estimate; /* of its squared distance */
} nl_graph_site;

typedef struct nl_frontier {
    nl_graph_site *heap;
    size_t heap_count;
    const nl_point **table; /* open addressing, at most half full */
    size_t reached, size, capacity;
    size_t removed; /* the points that it has passed over as such, in all its searches */
    bool out_of_memory;
} nl_frontier;

/* Empties one that was zeroed, or used before. */
void nl_frontier_clear(nl_frontier *frontier);
/* True if the site is new, and then the heap has room for it. */
bool nl_frontier_reach(nl_frontier *frontier, nl_memory *memory, const nl_point *at);

#endif
