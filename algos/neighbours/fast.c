/* `fast`: a k-d tree search, tuned. Radix passes build a tree of cells (spatial/cell_tree.h), and
 * all points of a leaf are searched at once in vector arithmetic (fast_leaf_wide.c). The few leaves
 * that cannot be, such as a lone point beside a crowd or those at the edge of a periodic box, are
 * searched point by point.
 *
 * Invariant: a cell or a point is left out only by a proven bound, or by the kernel.
 *
 * The search goes up from the query's leaf, as in Bentley, "K-d trees for semidynamic point sets".
 */
#include "algos/neighbours/fast_leaf.h"
#include "algos/neighbours/task.h"
#include "algos/spatial/pruning_tmpl.h"

typedef struct lone_search {
    nl_kernel *kernel;
    const nl_cell_tree *tree;
    double scale; /* only in the plane */
    nl_entry query, best;
    double best_estimate;
} lone_search;

static bool entry_ranks_before(nl_kernel *kernel, nl_point p, const nl_entry *a,
                               const nl_entry *b) {
    return ranks_before(kernel, p, a->at, a->index, b->at, b->index);
}

/* Of a lower bound on the distance to the box. */
NL_INLINE double estimate_to(const lone_search *s, nl_box box) {
    const nl_metric *metric = metric_of(s->kernel);
    const nl_point p = s->query.at;
    return nl_is_plane(metric) ? squared_estimate(scaled_by(p, s->scale),
                                                  scaled_by(nl_nearest_in_box(box, p), s->scale))
                               : estimate_of_sides(metric->kind, sides_to_box(metric, p, box));
}

NL_INLINE bool is_plainly_less(const lone_search *s, double estimate, double other) {
    return other > SURELY_BEYOND_IN(metric_of(s->kernel)->kind, estimate);
}

NL_INLINE bool may_improve(const lone_search *s, nl_box box, nl_index lowest_index,
                           double estimate) {
    return !is_plainly_less(s, s->best_estimate, estimate) &&
           (s->best.index == NEARLAB_NONE || is_plainly_less(s, estimate, s->best_estimate) ||
            box_may_rank_before(s->kernel, s->query.at, box, lowest_index, &s->best));
}

static void scan_leaf(lone_search *s, const nl_cell *cell) {
    for (nl_index i = cell->first; i < cell->first + nl_eligible_count(cell); i++) {
        const nl_entry rival = {s->tree->at[i], s->tree->label[i]};
        const nl_box place = {rival.at, rival.at};
        const double estimate = estimate_to(s, place);
        if (rival.index != s->query.index && may_improve(s, place, rival.index, estimate)) {
            s->best = rival;
            s->best_estimate = estimate;
        }
    }
}

static bool is_second_nearer(const lone_search *s, const nl_cell children[2]) {
    const double first = estimate_to(s, children[0].box), second = estimate_to(s, children[1].box);
    return !is_plainly_less(s, first, second) &&
           (is_plainly_less(s, second, first) ||
            box_seems_nearer(s->kernel, s->query.at, children[1].box, children[0].box));
}

static void visit(lone_search *s, const nl_cell *root) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (!may_improve(s, cell->box, 0, estimate_to(s, cell->box)))
            continue;
        if (cell->children)
            nl_push_children(&pending, cell, is_second_nearer(s, cell->children));
        else
            scan_leaf(s, cell);
    }
}

static void search_one_by_one(const nl_leaf_search *search, nl_kernel *kernel, const nl_cell *leaf,
                              uint32_t chosen) {
    const nl_cell_tree *tree = search->tree;
    for (; chosen; chosen &= chosen - 1) {
        const nl_index i = leaf->first + (nl_index)__builtin_ctz(chosen);
        const nl_point p = tree->at[i];
        lone_search s = {kernel,
                         tree,
                         scale_for(fabs(p.x) + fabs(p.y), p),
                         {p, tree->label[i]},
                         {.index = NEARLAB_NONE},
                         HUGE_VAL};
        visit(&s, leaf);
        for (const nl_cell *cell = leaf; cell->parent; cell = cell->parent)
            visit(&s, nl_sibling(cell));
        search->nearest[s.query.index] = s.best.index;
    }
}

/* No other leaf has a point at this place. */
static void pair_equal_points(const nl_leaf_search *search, const nl_cell *leaf) {
    const nl_index *label = search->tree->label + leaf->first;
    for (nl_index i = 0; i < leaf->count; i++)
        search->nearest[label[i]] = label[i == 0];
}

static void search_block(void *context, const nl_worker *worker, size_t item) {
    const nl_leaf_search *search = context;
    const nl_cell_block block = search->tree->blocks[item];

    for (const nl_cell *cell = block.cells; cell < block.cells + block.count; cell++) {
        if (cell->children)
            continue;

        if (cell->count > 1 && nl_same_place(cell->box.low, cell->box.high))
            pair_equal_points(search, cell);
        else
            search_one_by_one(
                search, worker->kernel, cell,
                NL_FOR_ISA(nl_search_leaf, worker->kernel->isa)(search, worker->kernel, cell));
    }
}

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    if (request->count == 0)
        return NEARLAB_OK;
    nl_cell_tree tree;
    if (!nl_cell_tree_build(job, request->points, request->count, &tree))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    nl_leaf_search search = {&tree, request->nearest, entry_ranks_before};
    nl_parallel_for(&job->team, tree.block_count, search_block, &search);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "a radix-built tree, searched a leaf at a time in vectors and threads",
    .takes_metrics = true,
    .solvers = {NL_SOLVES(ann, solve_ann)},
};
