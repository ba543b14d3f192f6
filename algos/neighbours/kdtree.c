/* `kdtree`: one top-down search of a k-d tree (spatial/kd_tree.h) for each point, the nearer child
 * first.
 *
 * Invariant: a node is left out only if no point in its box could rank before the best so far.
 * Squared distances that differ can round to the same double, so both the comparisons and the
 * pruning go through `closer`.
 *
 * Bentley, "K-d trees for semidynamic point sets", after chapter 6 of Neidhardt, "Robusthed i
 * geometriske algoritmer", which holds that the method needs no exact arithmetic. */
#include "algos/neighbours/task.h"
#include "algos/spatial/kd_tree.h"
#include "algos/spatial/pruning_tmpl.h"

typedef struct search {
    nl_kernel *kernel;
    const nl_kd_tree *tree;
    nl_entry query, best;
} search;

NL_INLINE bool would_improve(const search *s, nl_point at, nl_index index) {
    return s->best.index == NEARLAB_NONE ||
           ranks_before(s->kernel, s->query.at, at, index, s->best.at, s->best.index);
}

static void scan_leaf(search *s, nl_kd_cell leaf) {
    const nl_entry *entries = s->tree->entries + leaf.first;
    for (nl_index i = 0; i < leaf.count; i++)
        if (entries[i].index != s->query.index && would_improve(s, entries[i].at, entries[i].index))
            s->best = entries[i];
}

NL_INLINE bool may_improve(const search *s, nl_kd_cell cell) {
    const nl_kd_node *node = &s->tree->nodes[cell.node];
    return s->best.index == NEARLAB_NONE ||
           box_may_rank_before(s->kernel, s->query.at, node->box, node->lowest_index, &s->best);
}

static void visit(search *s, nl_kd_cell cell) {
    if (cell.count <= s->tree->leaf_size) {
        scan_leaf(s, cell);
        return;
    }
    const bool above = nl_kd_is_above(&s->tree->nodes[cell.node], s->query.at);
    const nl_kd_cell near = nl_kd_child(cell, above), far = nl_kd_child(cell, !above);
    if (may_improve(s, near))
        visit(s, near);
    if (may_improve(s, far))
        visit(s, far);
}

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    nl_kd_tree tree;
    if (!nl_kd_build(&tree, &job->memory, request->points, request->count,
                     (nl_index)job->parameters[0]))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    /* In the tree's own order, each search finds its path still in the cache. */
    for (nl_index i = 0; i < tree.count; i++) {
        search s = {&job->kernel, &tree, tree.entries[i], {.index = NEARLAB_NONE}};
        visit(&s, nl_kd_root(&tree));
        request->nearest[s.query.index] = s.best.index;
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "kdtree",
    .summary = "Bentley's k-d tree: widest spread, median split",
    .takes_metrics = true,
    .parameters = {NL_LEAF_PARAMETER},
    .solvers = {NL_SOLVES(ann, solve_ann)},
};
