/* Birn, "Nächster-Nachbar-Suche mittels Knotenhierarchie in der Delaunay-Triangulierung".
 *
 * Sites are numbered in their random order of insertion, and every edge that ever existed is kept,
 * toward its later end. A walk from the first site takes the earliest edge that leads nearer.
 * Invariant: it is at the nearest of all sites up to the last one that it has looked at, because
 * the next site to take the query's place in the Voronoi diagram was joined to this one as it came.
 */
#ifndef ALGOS_QUERY_VERTEX_HIERARCHY_H
#define ALGOS_QUERY_VERTEX_HIERARCHY_H

#include "algos/mesh/hierarchy.h"
#include "algos/query/graph_walk.h"
#include "algos/radix/spatial_order.h"
#include "algos/support/estimate.h"

typedef struct edge_log {
    nl_index *items; /* each site's earlier neighbours, then NL_NO_SITE */
    size_t length, capacity;
} edge_log;

static inline bool log_site(nl_heap *heap, edge_log *log, nl_index site) {
    log->items = nl_grow(heap, log->items, log->length, &log->capacity, sizeof *log->items);
    if (log->items)
        log->items[log->length++] = site;
    return log->items;
}

static inline bool log_edges(nl_heap *heap, edge_log *log, const nl_mesh *mesh, nl_index site) {
    NL_FOR_EDGES_FROM (edge, mesh, site) {
        const nl_index other = nl_target(mesh, edge);
        if (other != NL_INFINITE && other < site && !log_site(heap, log, other))
            return false;
    }
    return log_site(heap, log, NL_NO_SITE);
}

static inline nearlab_status insert_and_log(nl_job *job, nl_graph *graph, bool in_rounds) {
    nl_heap *heap = &job->heap;
    const nl_sites *sites = &graph->sites;
    hierarchy h = {0};
    nl_mesh *mesh = &h.levels[0].mesh;
    edge_log log = {0};
    uint64_t random = 2;
    if (!nl_mesh_init(mesh, heap, sites->at, sites->count) ||
        !start_levels(heap, &h, (const nl_index[]){1, 2, 3}, in_rounds ? 3 : sites->count, random))
        return NEARLAB_NO_MEMORY;
    for (nl_index site = 1; site <= sites->count; site++) {
        if (site > 3 &&
            !(in_rounds ? insert_from(&job->kernel, mesh, site - 1, site)
                        : insert_in_levels(&job->kernel, &h, site, draw_height(&random))))
            return NEARLAB_INCONSISTENT;
        if (!log_edges(heap, &log, mesh, site))
            return NEARLAB_NO_MEMORY;
    }
    nl_free(heap, mesh->faces);
    nl_free(heap, mesh->leaving);
    tally(&job->kernel, NL_INDEX_EDGES, log.length - sites->count);
    if (!nl_graph_reversed(heap, log.items, log.length, graph))
        return NEARLAB_NO_MEMORY;
    nl_free(heap, log.items);
    return NEARLAB_OK;
}

/* Of the job's points. Insertion in rounds is several times quicker, and keeps walks as short: a
 * round has only a few sites that are nearer than the best of all rounds before it. */
static inline nearlab_status build_vertex_hierarchy(nl_job *job, bool in_rounds, nl_graph *graph) {
    *graph = (nl_graph){0};
    nl_sites *sites = &graph->sites;
    if (!nl_collect_sites(job, sites, NULL))
        return NEARLAB_NO_MEMORY;
    nl_index *order =
        in_rounds ? nl_order_in_rounds(job, sites) : nl_order_sites(job, sites, NL_RANDOM_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(&job->kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    return nl_renumber_sites(&job->heap, sites, order) ? insert_and_log(job, graph, in_rounds)
                                                       : NEARLAB_NO_MEMORY;
}

/* His algorithm 2. The current site's distance is kept, so most edges cost one estimate. */
static inline void find_in_vertex_hierarchy(const void *structure, nl_finder *f) {
    const nl_graph *graph = structure;
    if (!graph->first) {
        search_line(graph, f);
        return;
    }
    const nl_point *at = graph->sites.at, query = f->query.at;
    nl_index site = 1;
    double current = squared_estimate(query, at[site]), limit = surely_beyond(current);
    bool has_tie = false;
    for (size_t edge = graph->first[site], end = graph->first[site + 1]; edge < end;) {
        const nl_index target = graph->targets[edge++];
        const double estimate = squared_estimate(query, at[target]);
        tally(f->kernel, NL_EDGES_EXAMINED, 1);
        if (estimate > limit)
            continue;
        const int sign =
            current > surely_beyond(estimate) ? 1 : closer(f->kernel, query, at[target], at[site]);
        has_tie = sign == 0 || (has_tie && sign < 0);
        if (sign > 0) {
            site = target;
            limit = surely_beyond(current = estimate);
            edge = graph->first[site];
            end = graph->first[site + 1];
        }
    }
    answer_with_site(graph, f, site, has_tie);
}

#endif
