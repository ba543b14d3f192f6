/* The edges that may belong to a spanning tree, nearly sorted. Nothing here needs the kernel. */
#ifndef ALGOS_MST_EDGE_LIST_H
#define ALGOS_MST_EDGE_LIST_H

#include "algos/delaunay/task.h"

typedef struct nl_keyed_edge {
    uint32_t key;     /* its length_key */
    nl_index ends[2]; /* vertices, the one with the lower label first */
} nl_keyed_edge;

typedef struct nl_edge_list {
    nl_keyed_edge *edges, *room; /* of the same size */
    size_t count;
} nl_edge_list;

/* Makes a list by key of edges that have only their ends, which become its room. False without
 * memory. */
bool nl_sort_edges(nl_job *job, const nl_point *at, const nl_index *label, nl_keyed_edge *edges,
                   size_t count, nl_edge_list *list);

/* The mesh's edges by key, without those that are plainly the longest of a triangle. False without
 * memory. */
bool nl_list_edges(nl_job *job, const nl_triangulation *t, nl_edge_list *list);

/* By the labels of the first ends, then of the second. It spoils the keys. */
void nl_sort_edges_by_labels(nl_keyed_edge *edges, size_t count, const nl_index *label,
                             nl_keyed_edge *room);

#endif
