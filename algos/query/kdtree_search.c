/* Queries in Bentley's k-d tree, from the top down. */
#include "algos/query/finds.h"
#include "algos/tree/kd.h"

static void visit(const nl_kd_tree *tree, nl_finder *f, nl_kd_cell cell) {
    const nl_kd_node *node = &tree->nodes[cell.node];
    if (!wants_from(f, node->box, node->lowest_index))
        return;
    if (cell.count <= tree->leaf_size) {
        for (nl_index i = 0; i < cell.count; i++)
            offer(f, tree->entries[cell.first + i]);
        return;
    }
    const bool above = nl_kd_is_above(node, f->query.at);
    visit(tree, f, nl_kd_child(cell, above));
    visit(tree, f, nl_kd_child(cell, !above));
}

static void find(const void *structure, nl_finder *f) {
    visit(structure, f, nl_kd_root(structure));
    sort_finds(f);
}

static nearlab_status build(nl_job *job) {
    nl_kd_tree *tree = nl_allocate(&job->heap, 1, sizeof *tree);
    return tree && nl_kd_build(tree, &job->heap, job->points, job->count,
                               (nl_index)job->parameters[0])
               ? nl_keep_search(job, tree)
               : NEARLAB_NO_MEMORY;
}

static nearlab_status answer(nl_job *job) {
    return nl_answer_queries(job, find, job->question->search->structure, false);
}

NL_ALGORITHM = {
    .name = "kdtree",
    .summary = "Bentley's k-d tree: widest spread, median split",
    .arithmetic = &arithmetic,
    .parameters = {{.name = "leaf", .fallback = 8, .least = 1, .most = 65536}},
    .solve = {NL_SEARCH_SOLVERS(build, answer)},
};
