/* A search structure that is the Delaunay hierarchy with the graph of its lowest level.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_WALKS_TRIANGULATED_TMPL_H
#define ALGOS_NEIGHBOURS_SEARCH_WALKS_TRIANGULATED_TMPL_H

#include "algos/delaunay/hierarchy_tmpl.h"
#include "algos/neighbours/search/task.h"
#include "algos/neighbours/search/walks/graph.h"

typedef struct triangulated {
    nl_graph graph;
    hierarchy levels;
} triangulated;

static inline nearlab_status build_triangulated(nl_job *job, const nl_search_request *request,
                                                triangulated **built) {
    triangulated *t = *built = nl_allocate_zeroed(&job->memory, 1, sizeof *t);
    if (!t ||
        !nl_collect_sites(&job->memory, request->points, request->count, &t->graph.sites, NULL) ||
        !nl_mesh_init(&t->levels.levels[0].mesh, &job->memory, t->graph.sites.at,
                      t->graph.sites.count))
        return NEARLAB_NO_MEMORY;
    t->levels.ratio = DEVILLERS_RATIO;
    const nearlab_status status =
        build_hierarchy(job, &t->levels, &t->graph.sites,
                        nl_order_sites(&job->memory, &t->graph.sites, NL_RANDOM_ORDER));
    if (status != NEARLAB_OK)
        return status;

    return nl_graph_of_mesh(&job->memory, &t->levels.levels[0].mesh, &t->graph) ? NEARLAB_OK
                                                                                : NEARLAB_NO_MEMORY;
}

#endif
