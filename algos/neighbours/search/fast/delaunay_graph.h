/* The edges of a Delaunay triangulation, with what a walk along them needs to be short whatever the
 * points: a sample to start from, and a way past sites of high degree.
 *
 * The sample is the graph of a random sixteenth of the sites, as in Devillers, "The Delaunay
 * hierarchy". A site with very many neighbours is a hub. In place of its edges it has a link: the
 * graph of those neighbours alone, in which the nearest of them is found by another walk. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_DELAUNAY_GRAPH_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_DELAUNAY_GRAPH_H

#include "algos/core/job.h"

enum { NL_HUB_DEGREE = 96 };

typedef struct nl_delaunay_graph {
    const nl_point *at;      /* by site, from 1 */
    const nl_index *label;   /* by site: the same site in `parent`, or else its lowest point */
    const nl_index *first;   /* by site, into `targets` */
    const nl_index *targets; /* a hub's first is 0, and its second the number of its link */
    nl_index start;          /* any site */
    nl_index site_count;
    const struct nl_delaunay_graph *parent, *sample; /* either may be null */
    const struct nl_delaunay_graph *links;
    const nl_index *next_equal; /* by point, the next at its place; null if there are no such */
    nl_index *ids; /* null, or by point: what it is called, or NEARLAB_NONE once it is removed */
} nl_delaunay_graph;

/* Triangulates with the job's subroutine. There must be at least one point. */
nearlab_status nl_delaunay_graph_build(nl_job *job, const nl_point *points, nl_index count,
                                       nl_delaunay_graph **graph);

/* Null unless the site is a hub. */
NL_INLINE const nl_delaunay_graph *nl_link_of(const nl_delaunay_graph *graph, nl_index site) {
    const nl_index *targets = graph->targets + graph->first[site];
    return graph->first[site + 1] - graph->first[site] > NL_HUB_DEGREE && targets[0] == 0
               ? &graph->links[targets[1]]
               : NULL;
}

#endif
