/* Queries along the edges of a Delaunay triangulation (delaunay_graph.h).
 *
 * A site that is not the nearest has a neighbour that is nearer, so a greedy walk finds the
 * nearest. The sites in any disc are connected, so a search outward from there, nearest first,
 * finds the others in order. Both hold in a hub's link as well.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_DELAUNAY_GRAPH_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_DELAUNAY_GRAPH_TMPL_H

#include "algos/neighbours/search/fast/frontier.h"
#include "algos/neighbours/search/results_tmpl.h"
#include "predicates/filters/squared_distance.h"

/* The nearest of a site and some others, if estimates show that it is strictly so. Otherwise 0. */
NL_INLINE nl_index plainly_nearest(nl_point p, const nl_point *at, nl_index site,
                                   const nl_index *other, const nl_index *end) {
    double least = squared_estimate(p, at[site]), second = HUGE_VAL;
    for (; other < end; other++) {
        const double estimate = squared_estimate(p, at[*other]);
        site ^= (site ^ *other) & -(nl_index)(estimate < least);
        second = nl_min(second, nl_max(least, estimate));
        least = nl_min(least, estimate);
    }
    return second > surely_beyond(least) ? site : 0;
}

/* `has_tie` tells whether another site is as near. An inexact arithmetic may go round in circles,
 * so the steps are counted. */
static inline nl_index nearest_site(const nl_query *q, const nl_delaunay_graph *graph,
                                    bool *has_tie) {
    const nl_point *at = graph->at, p = q->point.at;
    nl_index site = graph->sample ? graph->sample->label[nearest_site(q, graph->sample, has_tie)]
                                  : graph->start;
    for (nl_index last = 0, steps = 0; site != last && steps < graph->site_count; steps++) {
        const nl_delaunay_graph *link = nl_link_of(graph, last = site);
        const nl_index *target = link ? &link->label[nearest_site(q, link, has_tie)]
                                      : graph->targets + graph->first[site];
        const nl_index *end = link ? target + 1 : graph->targets + graph->first[site + 1];
        tally(q->kernel, NL_EDGES_EXAMINED, (uint64_t)(end - target));
        const nl_index plain = plainly_nearest(p, at, site, target, end);
        site = plain ? plain : site;
        for (*has_tie = false; !plain && target < end; target++) {
            const int sign = closer(q->kernel, p, at[*target], at[site]);
            site = sign > 0 ? *target : site;
            *has_tie |= sign == 0;
        }
    }
    return site;
}

NL_INLINE bool is_nearer(const nl_query *q, nl_graph_site a, nl_graph_site b) {
    if (NL_LIKELY(nl_max(a.estimate, b.estimate) > surely_beyond(nl_min(a.estimate, b.estimate))))
        return a.estimate < b.estimate;
    return !nl_same_place(*a.at, *b.at) && closer(q->kernel, q->point.at, *a.at, *b.at) > 0;
}

/* Index 0 stands for any point there, so that a tie is wanted. */
NL_INLINE bool wants_place(const nl_query *q, const nl_point *at) {
    return wants(q, (nl_entry){*at, 0});
}

static inline void reach_site(nl_query *q, nl_frontier *f, const nl_delaunay_graph *graph,
                              nl_index site) {
    if (!nl_frontier_reach(f, q->memory, &graph->at[site]))
        return;
    const nl_graph_site added = {&graph->at[site], graph,
                                 squared_estimate(q->point.at, graph->at[site])};
    size_t place = f->heap_count++;
    for (; place > 0 && is_nearer(q, added, f->heap[(place - 1) / 2]); place = (place - 1) / 2)
        f->heap[place] = f->heap[(place - 1) / 2];
    f->heap[place] = added;
}

static inline nl_graph_site take_nearest(const nl_query *q, nl_frontier *f) {
    const nl_graph_site nearest = f->heap[0], last = f->heap[--f->heap_count];
    size_t place = 0;
    for (size_t child; (child = 2 * place + 1) < f->heap_count; place = child) {
        child += child + 1 < f->heap_count && is_nearer(q, f->heap[child + 1], f->heap[child]);
        if (!is_nearer(q, f->heap[child], last))
            break;
        f->heap[place] = f->heap[child];
    }
    f->heap[place] = last;
    return nearest;
}

/* Offers the points at a site, and returns how many of them have been removed. */
static inline size_t offer_site(nl_query *q, const nl_delaunay_graph *graph, nl_index site) {
    size_t removed = 0;
    for (nl_index point = graph->label[site]; point != NEARLAB_NONE;
         point = graph->next_equal ? graph->next_equal[point] : NEARLAB_NONE) {
        const nl_index id = graph->ids ? graph->ids[point] : point;
        removed += id == NEARLAB_NONE;
        if (id != NEARLAB_NONE && !offer(q, (nl_entry){graph->at[site], id}))
            break;
    }
    return removed;
}

/* A site of a link stands for the same site of its parent. */
static inline void reach_onward(nl_query *q, nl_frontier *f, nl_graph_site visited) {
    const nl_delaunay_graph *graph = visited.graph;
    const nl_index site = (nl_index)(visited.at - graph->at);
    if (graph->parent)
        reach_site(q, f, graph->parent, graph->label[site]);
    const nl_delaunay_graph *link = nl_link_of(graph, site);
    if (link)
        reach_site(q, f, link, nearest_site(q, link, &(bool){false}));
    else
        for (nl_index edge = graph->first[site]; edge < graph->first[site + 1]; edge++)
            reach_site(q, f, graph, graph->targets[edge]);
}

static inline void offer_from_site(const nl_delaunay_graph *graph, nl_query *q, nl_frontier *f,
                                   nl_index nearest) {
    nl_frontier_clear(f);
    for (reach_site(q, f, graph, nearest); f->heap_count > 0 && wants_place(q, f->heap[0].at);) {
        const nl_graph_site next = take_nearest(q, f);
        if (next.graph == graph)
            f->removed += offer_site(q, graph, (nl_index)(next.at - graph->at));
        reach_onward(q, f, next);
    }
    q->out_of_memory |= f->out_of_memory;
}

/* The sites come nearest first, so without ties or equal points their order is the answer's. False
 * at the first tie. */
static inline bool list_k_from_site(const nl_delaunay_graph *graph, nl_query *q, nl_frontier *f,
                                    nl_index nearest) {
    nl_graph_site last = {0};
    nl_frontier_clear(f);
    for (reach_site(q, f, graph, nearest); f->heap_count > 0;) {
        const nl_graph_site next = take_nearest(q, f);
        const bool is_farther = !last.at || is_nearer(q, last, next);
        if (is_farther && q->count == q->request->k)
            break;
        if (next.graph == graph) {
            if (!is_farther)
                return false;
            last = next;
            if (graph->label[next.at - graph->at] != q->point.index)
                nl_query_add(q, (nl_entry){*next.at, graph->label[next.at - graph->at]});
        }
        reach_onward(q, f, next);
    }
    return !f->out_of_memory;
}

static inline void search_graph(const nl_delaunay_graph *graph, nl_query *q, nl_frontier *f) {
    bool has_tie = false;
    const nl_index nearest = nearest_site(q, graph, &has_tie);
    if (q->request->k == 1 && !q->request->each_point && !has_tie) {
        nl_query_add(q, (nl_entry){graph->at[nearest], graph->label[nearest]});
        return;
    }
    if (q->request->k && !has_tie && !graph->next_equal && list_k_from_site(graph, q, f, nearest))
        return;
    q->count = 0;
    offer_from_site(graph, q, f, nearest);
    sort_results(q);
}

#endif
