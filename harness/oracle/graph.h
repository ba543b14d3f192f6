/* The Delaunay graph of the places, from a triangulation that has been checked. */
#ifndef HARNESS_ORACLE_GRAPH_H
#define HARNESS_ORACLE_GRAPH_H

#include "harness/oracle/oracle.h"
#include "harness/oracle/places.h"

/* All are positions among the sorted places. Where there is no triangle, NEARLAB_NONE. */
typedef struct graph_link {
    nearlab_index from, to, left, right;
} graph_link;

typedef struct graph {
    places all;
    graph_link *links; /* both ways, sorted; of collinear places, the chain */
    size_t *first;     /* by place */
} graph;

/* False, with the cause in `result`, if the witness is not the Delaunay triangulation. */
bool graph_of(arena *memory, const point_set *set, witness mesh, graph *g, verdict *result);
/* The same for any triangulation of the hull. */
bool graph_of_any(arena *memory, const point_set *set, witness mesh, graph *g, verdict *result);
/* Null if there is none. */
const graph_link *graph_link_between(const graph *g, nearlab_index from, nearlab_index to);

static inline nearlab_point graph_at(const graph *g, nearlab_index place_number) {
    return g->all.items[place_number].at;
}

static inline nearlab_index graph_label(const graph *g, nearlab_index place_number) {
    return g->all.members[g->all.items[place_number].first];
}

#endif
