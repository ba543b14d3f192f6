/* Any query of a dynamic index: one list is offered the points of each of its trees in turn.
 *
 * As in search/fast/fast.c, a tree that has wasted the cost of a triangulation gets a Delaunay
 * graph. That keeps the points that are removed later, and a search passes over them. Once that has
 * wasted as much, the tree takes over again.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_DYNAMIC_QUERY_TMPL_H
#define ALGOS_NEIGHBOURS_DYNAMIC_QUERY_TMPL_H

#include "algos/neighbours/dynamic/binary_structure.h"
#include "algos/neighbours/search/fast/delaunay_graph_tmpl.h"
#include "algos/neighbours/search/fast/tree_search_tmpl.h"

#include <stdatomic.h>

enum { LONG_WALK_COST = 2 * WALK_COST }; /* anything cheaper wastes nothing */

static uint64_t price_of_graph(const nl_static_part *part) {
    return (uint64_t)BUILDING_COST_PER_POINT * part->stored;
}

static bool wants_graph(const nl_static_part *part) {
    return part->walks && !part->walks->graph && part->walks->waste > price_of_graph(part);
}

static void offer_graph(const nl_static_part *part, nl_query *q) {
    if (!q->memo)
        q->memo = nl_allocate_zeroed(q->memory, 1, sizeof(nl_frontier));
    nl_frontier *frontier = q->memo;
    q->out_of_memory |= !frontier;
    if (!frontier)
        return;
    const nl_delaunay_graph *graph = part->walks->graph;
    frontier->removed = 0;
    offer_from_site(graph, q, frontier, nearest_site(q, graph, &(bool){false}));
    const uint64_t cost = WALK_COST_PER_FOUND * frontier->removed;
    if (cost > LONG_WALK_COST &&
        atomic_fetch_add(&part->walks->graph_waste, cost) + cost > price_of_graph(part))
        part->walks->is_worn = true;
}

static void offer_part(const nl_static_part *part, nl_query *q) {
    const bool may_walk = part->walks && q->request->kind != NL_IN_BOX;
    if (may_walk && part->walks->graph && !part->walks->is_worn && !q->request->counts) {
        offer_graph(part, q);
        return;
    }
    const size_t cost = offer_tree(&part->tree, q, ENDLESS),
                 walking = LONG_WALK_COST + WALK_COST_PER_FOUND * q->count;
    if (may_walk && !q->request->counts && cost > walking)
        atomic_fetch_add(&part->walks->waste, cost - walking);
}

static void find(const void *structure, nl_query *q) {
    const nearlab_dynamic *index = structure;
    for (size_t i = 0; i <= index->tree_count; i++)
        offer_part(&index->parts[i], q);
    sort_results(q);
}

static void find_or_defer(const void *structure, nl_query *q) {
    const nearlab_dynamic *index = structure;
    for (size_t i = 0; i < index->tree_count && !q->is_deferred; i++)
        q->is_deferred = wants_graph(&index->parts[i]);
    if (!q->is_deferred)
        find(structure, q);
}

/* Calls that come here at the same time each build one, and the first to finish hands its own over.
 */
static nearlab_status add_graph(nl_job *job, const nl_static_part *part) {
    nl_point *points = nl_allocate(&job->memory, part->stored, sizeof *points);
    const struct nl_block *mark = job->memory.newest;
    nl_index *ids = nl_allocate(&job->memory, part->stored, sizeof *ids);
    if (!points || !ids)
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < part->stored; i++) {
        points[i] = part->members[i].at;
        ids[i] = part->members[i].leaf ? part->members[i].id : NEARLAB_NONE;
    }
    nl_delaunay_graph *graph, *none = NULL;
    const nearlab_status status = nl_delaunay_graph_build(job, points, part->stored, &graph);
    if (status != NEARLAB_OK)
        return status;
    graph->ids = ids;
    if (atomic_compare_exchange_strong(&part->walks->graph, &none, graph))
        nl_memory_move_since(&job->memory, part->memory, mark);
    nl_free(&job->memory, points);
    return NEARLAB_OK;
}

static nearlab_status reconsider(nl_job *job, nl_query *probe, const nl_point *sample, size_t size,
                                 size_t deferred, nl_query_method *method) {
    const nearlab_dynamic *index = method->structure;
    nearlab_status status = NEARLAB_OK;
    for (size_t i = 0; i < index->tree_count && status == NEARLAB_OK; i++)
        if (wants_graph(&index->parts[i]))
            status = add_graph(job, &index->parts[i]);
    method->find = find;
    return status;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request,
                             (nl_query_method){.find = find_or_defer,
                                               .structure = request->search->structure,
                                               .cut = cut_results,
                                               .reconsider = reconsider});
}

#endif
