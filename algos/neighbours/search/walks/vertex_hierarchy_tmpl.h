/* The vertex hierarchy: a Delaunay triangulation's whole history as one graph. Sites are numbered
 * in their random order of insertion, and every edge that ever existed is kept, toward its later
 * end. A query walks from the first site, and always takes the earliest edge that leads nearer.
 *
 * Invariant: the walk is at the nearest of all sites up to the last one that it has looked at. That
 * is because the next site to take the query into its Voronoi cell was joined to this one as it
 * came.
 *
 * Birn, "Nächster-Nachbar-Suche mittels Knotenhierarchie in der Delaunay-Triangulierung".
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_WALKS_VERTEX_HIERARCHY_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_WALKS_VERTEX_HIERARCHY_TMPL_H

#include "algos/delaunay/hierarchy_tmpl.h"
#include "algos/neighbours/search/walks/graph_walk_tmpl.h"
#include "algos/spatial/spatial_order.h"
#include "predicates/filters/squared_distance.h"

typedef struct edge_log {
    nl_index *items; /* each site's earlier neighbours, then NL_NO_SITE */
    size_t length, capacity;
} edge_log;

static inline bool log_site(nl_memory *memory, edge_log *log, nl_index site) {
    log->items = nl_grow(memory, log->items, log->length, &log->capacity, sizeof *log->items);
    if (log->items)
        log->items[log->length++] = site;
    return log->items;
}

static inline bool log_edges(nl_memory *memory, edge_log *log, const nl_mesh *mesh, nl_index site) {
    NL_FOR_EDGES_FROM (edge, mesh, site) {
        const nl_index other = nl_target(mesh, edge);
        if (other != NL_INFINITE && other < site && !log_site(memory, log, other))
            return false;
    }
    return log_site(memory, log, NL_NO_SITE);
}

static inline nearlab_status insert_and_log(nl_job *job, nl_graph *graph, bool in_rounds) {
    nl_memory *memory = &job->memory;
    const nl_sites *sites = &graph->sites;
    hierarchy h = {.ratio = DEVILLERS_RATIO};
    nl_mesh *mesh = &h.levels[0].mesh;
    edge_log log = {0};
    uint64_t random = 2;
    if (!nl_mesh_init(mesh, memory, sites->at, sites->count) ||
        !start_levels(memory, &h, (const nl_index[]){1, 2, 3}, in_rounds ? 3 : sites->count,
                      random))
        return NEARLAB_NO_MEMORY;
    nearlab_status status = NEARLAB_OK;
    nl_kernel_lend_rounding(&job->kernel);
    for (nl_index site = 1; status == NEARLAB_OK && site <= sites->count; site++) {
        if (site > 3 &&
            !(in_rounds ? insert_from(&job->kernel, mesh, site - 1, site)
                        : insert_in_levels(&job->kernel, &h, site, draw_height(&h, &random))))
            status = NEARLAB_INCONSISTENT;
        else if (!log_edges(memory, &log, mesh, site))
            status = NEARLAB_NO_MEMORY;
    }
    nl_kernel_reclaim_rounding(&job->kernel);
    if (status != NEARLAB_OK)
        return status;
    nl_free(memory, mesh->faces);
    nl_free(memory, mesh->leaving);
    tally(&job->kernel, NL_INDEX_EDGES, log.length - sites->count);
    if (!nl_graph_reversed(memory, log.items, log.length, graph))
        return NEARLAB_NO_MEMORY;
    nl_free(memory, log.items);
    return NEARLAB_OK;
}

/* Insertion in rounds is several times quicker, and keeps walks as short: a
 * round has only a few sites that are nearer than the best of all rounds before it. */
static inline nearlab_status build_vertex_hierarchy(nl_job *job, const nl_point *points,
                                                    nl_index count, bool in_rounds,
                                                    nl_graph *graph) {
    *graph = (nl_graph){0};
    nl_sites *sites = &graph->sites;
    if (!nl_collect_sites(&job->memory, points, count, sites, NULL))
        return NEARLAB_NO_MEMORY;
    nl_index *order = in_rounds ? nl_order_in_rounds(job, sites)
                                : nl_order_sites(&job->memory, sites, NL_RANDOM_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(&job->kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    return nl_renumber_sites(&job->memory, sites, order) ? insert_and_log(job, graph, in_rounds)
                                                         : NEARLAB_NO_MEMORY;
}

/* Birn's section 5.1 has vectors of indexes, and an Edge_Array that holds the targets' coordinates
 * too. His section 5.2 tries linked lists. */
typedef enum edge_layout { AS_INDEXES, WITH_COORDINATES, IN_LISTS } edge_layout;

#define VERTEX_HIERARCHY_PARAMETERS                                                                \
    {.name = "order", .words = {"random", "rounds"}},                                              \
        {.name = "edges", .words = {"indexes", "coordinates", "lists"}}, {                         \
        .name = "degrees", .words = { "no", "yes" }                                                \
    }

/* For Birn's figure 30. */
static inline void tally_degrees(nl_kernel *kernel, const nl_graph *graph) {
    for (int octave = 0; graph->first && octave < NL_OCTAVES; octave++) {
        const nl_index end = (nl_index)2 << octave;
        if (end <= graph->sites.count + 1)
            tally(kernel, (nl_tally)(NL_OCTAVE_EDGES + octave),
                  graph->first[end] - graph->first[end / 2]);
    }
}

/* Where a walk stands among the edges of a site. */
typedef struct edge_cursor {
    size_t edge, end;
    const nl_link *link;
} edge_cursor;

NL_INLINE edge_cursor first_edge_of(const nl_graph *graph, nl_index site, edge_layout layout) {
    return layout == IN_LISTS
               ? (edge_cursor){.link = graph->lists[site]}
               : (edge_cursor){.edge = graph->first[site], .end = graph->first[site + 1]};
}

NL_INLINE bool has_edge(edge_cursor cursor, edge_layout layout) {
    return layout == IN_LISTS ? cursor.link != NULL : cursor.edge < cursor.end;
}

/* Returns the edge's target, and moves on. */
NL_INLINE nl_entry take_edge(const nl_graph *graph, edge_cursor *cursor, edge_layout layout) {
    const nl_index target =
        layout == IN_LISTS ? cursor->link->target : graph->targets[cursor->edge];
    const nl_point at =
        layout == WITH_COORDINATES ? graph->target_at[cursor->edge] : graph->sites.at[target];
    if (layout == IN_LISTS)
        cursor->link = cursor->link->next;
    else
        cursor->edge++;
    return (nl_entry){at, target};
}

/* Calls a walk with the graph's layout as a constant. */
#define WALK_IN_OWN_LAYOUT(walk, graph, q)                                                         \
    ((graph)->target_at ? walk(graph, q, WITH_COORDINATES)                                         \
     : (graph)->lists   ? walk(graph, q, IN_LISTS)                                                 \
                        : walk(graph, q, AS_INDEXES))

/* The search solver of an algorithm with those parameters. */
static inline nearlab_status build_search(nl_job *job, const nl_search_request *request) {
    nl_graph *graph = request->search->structure =
        nl_allocate(request->search->memory, 1, sizeof *graph);
    const nearlab_status status = graph
                                      ? build_vertex_hierarchy(job, request->points, request->count,
                                                               job->parameters[0] != 0, graph)
                                      : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK)
        return status;
    nl_graph_keep(&job->memory, request->search->memory, graph);
    if (job->parameters[2] != 0)
        tally_degrees(&job->kernel, graph);
    nl_memory *kept = request->search->memory;
    const edge_layout layout = (edge_layout)job->parameters[1];
    const bool is_laid_out = layout == WITH_COORDINATES ? nl_graph_copy_coordinates(kept, graph)
                             : layout == IN_LISTS       ? nl_graph_link(kept, graph)
                                                        : true;
    return is_laid_out ? NEARLAB_OK : NEARLAB_NO_MEMORY;
}

/* Algorithm 2 of Birn's report. The current site's distance is kept, so most edges cost one
 * estimate. */
NL_INLINE void walk_hierarchy(const nl_graph *graph, nl_query *q, edge_layout layout) {
    if (!graph->first) {
        search_line(graph, q);
        return;
    }
    const nl_point *at = graph->sites.at, query = q->point.at;
    nl_index site = 1;
    double current = squared_estimate(query, at[site]), limit = surely_beyond(current);
    bool has_tie = false;
    for (edge_cursor cursor = first_edge_of(graph, site, layout); has_edge(cursor, layout);) {
        const nl_entry next = take_edge(graph, &cursor, layout);
        const nl_index target = next.index;
        const double estimate = squared_estimate(query, next.at);
        tally(q->kernel, NL_EDGES_EXAMINED, 1);
        if (estimate > limit)
            continue;
        const int sign =
            current > surely_beyond(estimate) ? 1 : closer(q->kernel, query, at[target], at[site]);
        has_tie = sign == 0 || (has_tie && sign < 0);
        if (sign > 0) {
            tally(q->kernel, NL_EDGES_FOLLOWED, 1);
            site = target;
            current = estimate;
            limit = surely_beyond(current);
            cursor = first_edge_of(graph, site, layout);
        }
    }
    answer_with_site(graph, q, site, has_tie);
}

static inline void find_in_vertex_hierarchy(const void *structure, nl_query *q) {
    const nl_graph *graph = structure;
    WALK_IN_OWN_LAYOUT(walk_hierarchy, graph, q);
}

#endif
