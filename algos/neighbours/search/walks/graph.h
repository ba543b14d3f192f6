/* Sites and the edges that a search may follow from each, in one compact array. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_WALKS_GRAPH_H
#define ALGOS_NEIGHBOURS_SEARCH_WALKS_GRAPH_H

#include "algos/delaunay/mesh.h"
#include "algos/spatial/sites.h"

/* An edge in a singly linked list. */
typedef struct nl_link {
    nl_index target;
    const struct nl_link *next;
} nl_link;

typedef struct nl_graph {
    nl_sites sites;
    size_t *first; /* by site, into `targets`; null if the sites are collinear, and then sorted */
    nl_index *targets;
    nl_point *target_at;   /* by edge, if not null: a walk then reads the sites in sequence */
    const nl_link **lists; /* by site, if not null: its edges once more */
} nl_graph;

/* The finite edges of a mesh over the graph's sites. False without memory. */
bool nl_graph_of_mesh(nl_memory *memory, const nl_mesh *mesh, nl_graph *graph);

/* From a list in which each site has its targets and then NL_NO_SITE, the graph with every edge
 * turned round and each site's targets ascending. False without memory. */
bool nl_graph_reversed(nl_memory *memory, const nl_index *list, size_t length, nl_graph *graph);

/* Fills `target_at`, unless there are no edges. False without memory. */
bool nl_graph_copy_coordinates(nl_memory *memory, nl_graph *graph);

/* Fills `lists`, unless there are no edges. The links lie in the order of their targets, as they
 * would if each had been allocated when its target was inserted. False without memory. */
bool nl_graph_link(nl_memory *memory, nl_graph *graph);

/* Moves the graph's arrays to another owner. */
void nl_graph_keep(nl_memory *from, nl_memory *to, const nl_graph *graph);

#endif
