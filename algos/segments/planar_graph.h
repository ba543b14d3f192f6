/* Segments as a plane graph. Equal points are one, a segment is cut at each point on it, and pieces
 * that overlap are one. */
#ifndef ALGOS_SEGMENTS_PLANAR_GRAPH_H
#define ALGOS_SEGMENTS_PLANAR_GRAPH_H

#include "algos/segments/task.h"

typedef struct nl_graph_edge {
    nl_index low, high; /* vertices */
    nl_index label;     /* the lowest segment along it */
} nl_graph_edge;

typedef struct nl_planar_graph {
    NL_LIST(nl_point) vertices; /* sorted by (x, y) */
    nl_index_list labels;       /* the lowest point there; NEARLAB_NONE at a crossing */
    NL_LIST(nl_graph_edge) edges;
    /* If it could not be made: two segments that cross, and where. */
    nearlab_crossing crossing;
} nl_planar_graph;

typedef struct nl_graph_request {
    const nl_segment *segments;
    nl_index count;
    /* By segment, the points at its low and its high end. Null if the labels are not needed. */
    const nearlab_pair *ends;
    bool cuts_at_crossings; /* at those whose coordinates are doubles */
} nl_graph_request;

/* NEARLAB_BAD_ARGUMENT, without a message, if segments cross. */
nearlab_status nl_make_planar_graph(nl_job *job, nl_sweep_solver *sweep,
                                    const nl_graph_request *request, nl_planar_graph *graph);

#endif
