/* The nearest point by Devillers' hierarchy: locate the query, then walk on from the nearest
 * corner. */
#include "algos/query/graph_walk.h"
#include "algos/query/triangulated.h"

static void find(const void *structure, nl_finder *f) {
    const triangulated *t = structure;
    if (!t->graph.first) {
        search_line(&t->graph, f);
        return;
    }
    nl_edge found[MAX_LEVELS];
    const nl_index corner =
        locate_in_levels(f->kernel, &t->levels, f->query.at, found)
            ? nearest_corner(f->kernel, &t->levels.levels[0].mesh, found[0], f->query.at)
            : NL_INFINITE;
    descend_from(&t->graph, f, corner == NL_INFINITE ? 1 : corner);
}

static nearlab_status build(nl_job *job) {
    triangulated *t;
    const nearlab_status status = build_triangulated(job, &t);
    job->search->structure = t;
    nl_heap_move_all(&job->heap, job->search->heap);
    return status;
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find, job->question->search->structure, false);
}

NL_ALGORITHM = {
    .name = "delaunay-hierarchy",
    .summary = "Devillers' hierarchy, then a walk; k = 1, with queries",
    .arithmetic = &arithmetic,
    .nearest_only = true,
    .solve = {[NL_TASK_SEARCH] = build, [NL_TASK_KNN] = answer},
};
