/* Any query of a dynamic index: one list is offered the points of each of its trees in turn.
 *
 * The including file need not define anything. */
#ifndef ALGOS_NEIGHBOURS_DYNAMIC_QUERY_TMPL_H
#define ALGOS_NEIGHBOURS_DYNAMIC_QUERY_TMPL_H

#include "algos/neighbours/dynamic/binary_structure.h"
#include "algos/neighbours/search/results_tmpl.h"

static void search_tree(const nl_cell_tree *tree, nl_query *q) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, tree->root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (cell->count == 0 || !wants_from(q, cell->box, 0))
            continue;
        if (cell->children)
            nl_push_children(&pending, cell,
                             q->request->k &&
                                 box_seems_nearer(q->kernel, q->point.at, cell->children[1].box,
                                                  cell->children[0].box));
        else
            offer_leaf(q, tree, cell);
    }
}

static void find(const void *structure, nl_query *q) {
    const nearlab_dynamic *index = structure;
    for (size_t i = 0; i <= index->tree_count; i++)
        search_tree(&index->parts[i].tree, q);
    sort_results(q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request,
                             (nl_query_method){find, request->search->structure, cut_results});
}

#endif
