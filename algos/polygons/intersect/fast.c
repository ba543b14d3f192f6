/* `fast`: each feature of the first map looks up its partners in a strip tree of the second. That
 * costs nothing for crossings or overlaps within one map.
 *
 * It does cost for features whose bounds meet while they do not, such as rings within rings. A
 * sweep finds only true pairs. So once much work has been wasted, the sweep gets as much for the
 * rest of the map. If that is not enough, the tree goes on until the waste has doubled. In all, the
 * time is within a constant factor of the better of the two. */
#include "algos/polygons/intersect/pair_tmpl.h"

/* A ray at an event of the sweep takes about as long as so many tests of bounds. */
enum { TESTS_A_RAY = 4 };

static nearlab_status intersect_with_partners(intersector *x, const nl_strip_tree *tree,
                                              nl_index feature, nl_index_list *partners) {
    partners->count = 0;
    x->wasted +=
        nl_strip_tree_find(tree, &x->maps[0].features[feature].bound, &x->job->memory, partners);
    nearlab_status status = partners->out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
    for (size_t i = 0; status == NEARLAB_OK && i < partners->count; i++)
        status = intersect_pair(x, feature, partners->items[i]);
    return status;
}

static nearlab_status intersect_all(intersector *x, const nl_strip_tree *tree) {
    size_t tolerated = 2 * (x->maps[0].vertex_count + x->maps[1].vertex_count) * TESTS_AN_EDGE;
    nl_index_list partners = {0};
    nearlab_status status = NEARLAB_OK;
    for (nl_index feature = 0; status == NEARLAB_OK && feature < x->maps[0].count; feature++) {
        if (x->wasted > tolerated + x->useful) {
            nl_pair_list pairs;
            status = nl_pairs_by_sweep(x->job, x->sweep, x->maps, feature, x->wasted / TESTS_A_RAY,
                                       &pairs);
            if (status != NEARLAB_STOPPED)
                return status == NEARLAB_OK ? intersect_pairs(x, pairs) : status;
            tolerated = 2 * x->wasted;
        }
        status = intersect_with_partners(x, tree, feature, &partners);
    }
    return status;
}

static nearlab_status solve(nl_job *job, const nl_intersect_request *request) {
    intersector x;
    if (!index_maps(job, request, &x))
        return NEARLAB_NO_MEMORY;
    nl_strip_tree tree = {.items = x.maps[1].features,
                          .order = nl_allocate(&job->memory, x.maps[1].count, sizeof(nl_index)),
                          .count = x.maps[1].count};
    for (nl_index i = 0; tree.order && i < tree.count; i++)
        tree.order[i] = i;
    if (!tree.order || !nl_strip_tree_build(&job->memory, &tree))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    return intersect_all(&x, &tree);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary =
        "strip trees find the features and the edges that meet, and a sweep traces each pair",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(intersect, solve)},
};
