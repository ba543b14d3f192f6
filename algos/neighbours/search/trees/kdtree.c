/* `kdtree`: search a k-d tree (spatial/kd_tree.h) from the top down, the query's side first.
 *
 * Invariant: a node is left out only if the query wants no point that its box could hold.
 *
 * Bentley, "K-d trees for semidynamic point sets". */
#include "algos/neighbours/search/results_tmpl.h"
#include "algos/spatial/kd_tree.h"

static void visit(const nl_kd_tree *tree, nl_query *q, nl_kd_cell cell) {
    const nl_kd_node *node = &tree->nodes[cell.node];
    tally(q->kernel, NL_NODES_VISITED, q->request->kind == NL_IN_BOX);
    if (!wants_from(q, node->box, node->lowest_index))
        return;
    if (cell.count <= tree->leaf_size) {
        for (nl_index i = 0; i < cell.count; i++)
            offer(q, tree->entries[cell.first + i]);
        return;
    }
    const bool above = nl_kd_is_above(node, q->point.at);
    visit(tree, q, nl_kd_child(cell, above));
    visit(tree, q, nl_kd_child(cell, !above));
}

static void find(const void *structure, nl_query *q) {
    visit(structure, q, nl_kd_root(structure));
    sort_results(q);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    nl_kd_tree *tree = nl_allocate(&job->memory, 1, sizeof *tree);
    return tree && nl_kd_build(tree, &job->memory, request->points, request->count,
                               (nl_index)job->parameters[0])
               ? nl_keep_search(job, request, tree)
               : NEARLAB_NO_MEMORY;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request,
                             (nl_query_method){find, request->search->structure, cut_results});
}

NL_ALGORITHM = {
    .name = "kdtree",
    .summary = "Bentley's k-d tree: widest spread, median split",
    .takes_metrics = true,
    .parameters = {NL_LEAF_PARAMETER},
    .solvers = {NL_SEARCH_SOLVERS(build, answer)},
};
