/* Finding the nearest site along the edges of a graph.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_WALKS_GRAPH_WALK_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_WALKS_GRAPH_WALK_TMPL_H

#include "algos/neighbours/search/task.h"
#include "algos/neighbours/search/walks/graph.h"
#include "predicates/kernel.h"

/* A walk ends at any one of several equally near sites. They lie on an empty circle, so edges join
 * them all. The query's list serves as the queue, and its memo marks who has been in it. */
static inline nl_index lowest_of_ties(const nl_graph *graph, nl_query *q, nl_index site) {
    const nl_sites *sites = &graph->sites;
    bool *queued = q->memo =
        q->memo ? q->memo : nl_allocate_zeroed(q->memory, sites->count + 1, sizeof *queued);
    q->out_of_memory |= !queued;
    nl_query_add(q, (nl_entry){.index = site});
    nl_index lowest = site;
    for (size_t i = 0; !q->out_of_memory && i < q->count; i++) {
        const nl_index from = q->found[i].index;
        lowest = sites->label[from] < sites->label[lowest] ? from : lowest;
        for (size_t edge = graph->first[from]; edge < graph->first[from + 1]; edge++) {
            const nl_index to = graph->targets[edge];
            if (to != site && !queued[to] &&
                closer(q->kernel, q->point.at, sites->at[to], sites->at[site]) == 0) {
                queued[to] = true;
                nl_query_add(q, (nl_entry){.index = to});
            }
        }
    }
    while (queued && q->count > 0)
        queued[q->found[--q->count].index] = false;
    return lowest;
}

static inline void answer_with_site(const nl_graph *graph, nl_query *q, nl_index site,
                                    bool has_tie) {
    site = has_tie ? lowest_of_ties(graph, q, site) : site;
    nl_query_add(q, (nl_entry){graph->sites.at[site], graph->sites.label[site]});
}

/* Along a line the distance falls and then rises. */
static inline void search_line(const nl_graph *graph, nl_query *q) {
    const nl_sites *sites = &graph->sites;
    nl_index low = 1;
    for (nl_index high = sites->count; low < high;) {
        const nl_index middle = (low + high) / 2;
        if (ranks_before(q->kernel, q->point.at, sites->at[middle + 1], sites->label[middle + 1],
                         sites->at[middle], sites->label[middle]))
            low = middle + 1;
        else
            high = middle;
    }
    answer_with_site(graph, q, low, false);
}

/* Algorithm 1 of Birn's report: on to the nearest neighbour in the Delaunay graph, while that is
 * nearer. The limit on steps is for arithmetics that contradict themselves. */
static inline void descend_from(const nl_graph *graph, nl_query *q, nl_index site) {
    bool has_tie = false;
    for (nl_index steps = 0, last = NL_NO_SITE; site != last && steps < graph->sites.count;
         steps++) {
        last = site;
        has_tie = false;
        tally(q->kernel, NL_EDGES_EXAMINED, graph->first[last + 1] - graph->first[last]);
        for (size_t edge = graph->first[last]; edge < graph->first[last + 1]; edge++) {
            const int sign = closer(q->kernel, q->point.at, graph->sites.at[graph->targets[edge]],
                                    graph->sites.at[site]);
            site = sign > 0 ? graph->targets[edge] : site;
            has_tie |= sign == 0;
        }
    }
    answer_with_site(graph, q, site, has_tie);
}

#endif
