/* An index that is the Delaunay hierarchy with the graph of its lowest level. */
#ifndef ALGOS_QUERY_TRIANGULATED_H
#define ALGOS_QUERY_TRIANGULATED_H

#include "algos/mesh/hierarchy.h"
#include "algos/query/graph.h"
#include "algos/query/search.h"

typedef struct triangulated {
    nl_graph graph;
    hierarchy levels;
} triangulated;

static inline nearlab_status build_triangulated(nl_job *job, triangulated **built) {
    triangulated *t = *built = nl_allocate_zeroed(&job->heap, 1, sizeof *t);
    if (!t || !nl_collect_sites(job, &t->graph.sites, NULL) ||
        !nl_mesh_init(&t->levels.levels[0].mesh, &job->heap, t->graph.sites.at,
                      t->graph.sites.count))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status =
        build_hierarchy(job, &t->levels, &t->graph.sites, NL_RANDOM_ORDER);
    if (status != NEARLAB_OK)
        return status;

    return nl_graph_of_mesh(&job->heap, &t->levels.levels[0].mesh, &t->graph) ? NEARLAB_OK
                                                                              : NEARLAB_NO_MEMORY;
}

#endif
