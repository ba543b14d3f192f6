/* `fast`: a k-d tree search, tuned. Radix passes build a tree of cells (spatial/cell_tree.h). In
 * the plane it ends at evenly filled parts, and each of those is searched on a grid of integers
 * (integer_grid.h). Elsewhere it goes down to small leaves, whose points are searched at once
 * in doubles (fast_leaf_wide.c). The few points that are left, such as a lone one beside a crowd or
 * those at the edge of a periodic box, are searched one by one.
 *
 * Invariant: a cell or a point is left out only by a proven bound, or by the kernel.
 *
 * The search goes up from the query's leaf, as in Bentley, "K-d trees for semidynamic point sets".
 */
#include "algos/core/list.h"
#include "algos/neighbours/fast_leaf.h"
#include "algos/neighbours/task.h"
#include "algos/spatial/pruning_tmpl.h"
#include "algos/spatial/spread.h"

typedef struct lone_search {
    nl_kernel *kernel;
    const nl_cell_tree *tree;
    double scale; /* only in the plane */
    nl_box reach; /* nothing outside it is wanted */
    nl_entry query, best;
    double best_estimate;
} lone_search;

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
    return !is_plainly_less(s, s->best_estimate, estimate) && nl_boxes_meet(s->reach, box) &&
           (s->best.index == NEARLAB_NONE || is_plainly_less(s, estimate, s->best_estimate) ||
            box_may_rank_before(s->kernel, s->query.at, box, lowest_index, &s->best));
}

/* Of the least estimate in a range of points, in the plane. */
static double least_estimate(const lone_search *s, nl_index first, nl_index end) {
    const nl_point p = scaled_by(s->query.at, s->scale);
    wide least = wide_of(HUGE_VAL);
    for (nl_index i = first; i < end; i += LANES) {
        wide x, y;
        wide_load_points(s->tree->at + i, &x, &y);
        x = x * s->scale - p.x;
        y = y * s->scale - p.y;
        least = wide_min(least, x * x + y * y);
    }
    return wide_least(least);
}

static void scan_range(lone_search *s, nl_index first, nl_index end) {
    for (nl_index i = first; i < end; i++) {
        const nl_entry rival = {s->tree->at[i], s->tree->label[i]};
        const nl_box place = {rival.at, rival.at};
        const double estimate = estimate_to(s, place);
        if (rival.index != s->query.index && may_improve(s, place, rival.index, estimate)) {
            s->best = rival;
            s->best_estimate = estimate;
        }
    }
}

/* Most of an evenly filled leaf is passed over in vectors. */
static void scan_leaf(lone_search *s, const nl_cell *leaf) {
    nl_index first = leaf->first;
    const nl_index end = first + nl_eligible_count(leaf);
    for (; end - first > NL_LEAF_SIZE; first += NL_LEAF_SIZE)
        if (!is_plainly_less(s, s->best_estimate, least_estimate(s, first, first + NL_LEAF_SIZE)))
            scan_range(s, first, first + NL_LEAF_SIZE);
    scan_range(s, first, end);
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

static void search_alone(const nl_leaf_search *search, nl_kernel *kernel, const nl_cell *cell,
                         nl_index position) {
    const nl_cell_tree *tree = search->tree;
    const nl_point p = tree->at[position];
    lone_search s = {.kernel = kernel,
                     .tree = tree,
                     .scale = scale_for(fabs(p.x) + fabs(p.y), p),
                     .reach = nl_box_widened((nl_box){p, p}, search->farthest),
                     .query = {p, tree->label[position]},
                     .best = {.index = NEARLAB_NONE},
                     .best_estimate = HUGE_VAL};
    visit(&s, cell);
    for (; cell->parent && !nl_box_surrounds(cell->box, s.reach); cell = cell->parent)
        visit(&s, nl_sibling(cell));
    search->nearest[s.query.index] = s.best.index;
}

/* No other leaf has a point at this place. */
static void pair_equal_points(const nl_leaf_search *search, const nl_cell *leaf) {
    const nl_index *label = search->tree->label + leaf->first;
    for (nl_index i = 0; i < leaf->count; i++)
        search->nearest[label[i]] = label[i == 0];
}

static void search_leaf(const nl_leaf_search *search, nl_kernel *kernel, const nl_cell *leaf) {
    if (leaf->count > 1 && nl_same_place(leaf->box.low, leaf->box.high)) {
        pair_equal_points(search, leaf);
        return;
    }
    for (uint32_t open = NL_FOR_ISA(nl_search_leaf, kernel->isa)(search, kernel, leaf); open;
         open &= open - 1)
        search_alone(search, kernel, leaf, leaf->first + (nl_index)__builtin_ctz(open));
}

/* The work of one call. */
typedef struct all_searches {
    nl_leaf_search search;
    nl_memory *memory;
    nl_index part_size;
    NL_LIST(const nl_cell *) parts; /* the largest cells of at most that size, and larger piles */
    nl_integer_grid **grids;        /* by worker; null until it needs one */
    _Atomic bool out_of_memory;
} all_searches;

/* Whether its leaves all have about that spacing. They are large, and it is no larger than a part,
 * so the recursion is shallow. */
static bool suits_grid(const nl_cell *cell, double spacing) {
    if (cell->children)
        return suits_grid(&cell->children[0], spacing) && suits_grid(&cell->children[1], spacing);
    const double ratio = nl_spacing_in(cell->box, cell->count) / spacing;
    return ratio > 0.85 && ratio < 1.15;
}

static void search_on_grid(all_searches *all, const nl_worker *worker, const nl_cell *cell) {
    const nl_leaf_search *search = &all->search;
    const nl_index *label = search->tree->label + cell->first;
    nl_integer_grid **grid = &all->grids[worker->number];
    if (!*grid && !(*grid = nl_integer_grid_create(all->memory, all->part_size, true))) {
        all->out_of_memory = true;
        return;
    }
    const nl_grid_request request = {.tree = search->tree,
                                     .cell = cell,
                                     .is_own = true,
                                     .queries = search->tree->at + cell->first,
                                     .count = cell->count,
                                     .box = cell->box,
                                     .spacing = nl_spacing_in(cell->box, cell->count),
                                     .kernel = worker->kernel,
                                     .ranks_before = entry_ranks_before};
    const nl_isa isa = worker->kernel->isa;
    const bool fits = NL_FOR_ISA(nl_fill_grid, isa)(*grid, &request);
    const nl_index open =
        fits ? NL_FOR_ISA(nl_search_grid, isa)(*grid, &request, label, search->nearest, 1)
             : cell->count;
    for (nl_index i = 0; i < open; i++)
        search_alone(search, worker->kernel, cell, cell->first + (fits ? (*grid)->open[i] : i));
}

static void search_part(void *context, const nl_worker *worker, size_t item) {
    all_searches *all = context;
    nl_cell_stack pending;
    for (nl_start_at(&pending, all->parts.items[item]); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (cell->mark && suits_grid(cell, nl_spacing_in(cell->box, cell->count)))
            search_on_grid(all, worker, cell);
        else if (cell->children)
            nl_push_children(&pending, cell, false);
        else
            search_leaf(&all->search, worker->kernel, cell);
    }
}

static bool list_parts(all_searches *all) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, all->search.tree->root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (cell->children && cell->count > all->part_size)
            nl_push_children(&pending, cell, false);
        else
            (void)NL_PUSH(all->memory, all->parts, cell);
    }
    return !all->parts.out_of_memory;
}

/* By the points that follow each other in the tree. It spares the lone searches, which are slow
 * among points of many scales. */
static double bound_on_closest(const nl_cell_tree *tree) {
    double bound = HUGE_VAL;
    for (const nl_point *p = tree->at + 1; p < tree->at + tree->root->count; p++)
        bound = nl_min(bound, nl_distance_bound(p[0], p[1]));
    return bound;
}

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    enum { MOST_LEAF_SIZE = 1400 }; /* a part looks through the leaves round it whole */
    if (request->count == 0)
        return NEARLAB_OK;
    const bool is_plane = nl_is_plane(nl_job_metric(job));
    const size_t threads = (size_t)job->team.size;
    nl_cell_tree tree;
    all_searches all = {.search = {.tree = &tree,
                                   .nearest = request->nearest,
                                   .ranks_before = entry_ranks_before,
                                   .farthest = HUGE_VAL},
                        .memory = &job->memory,
                        .part_size = nl_grid_part_size(request->count)};
    const nl_index leaf_size = all.part_size < MOST_LEAF_SIZE ? all.part_size : MOST_LEAF_SIZE;
    if (!nl_cell_tree_build_coarse(job, request->points, request->count, is_plane ? leaf_size : 0,
                                   &tree) ||
        !list_parts(&all) ||
        !(all.grids = nl_allocate_zeroed(all.memory, threads, sizeof(nl_integer_grid *))))
        return NEARLAB_NO_MEMORY;
    if (request->only_closest && is_plane && !tree.root->mark)
        all.search.farthest = bound_on_closest(&tree);
    nl_job_built(job);
    nl_parallel_for(&job->team, all.parts.count, search_part, &all);
    return all.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "a radix-built tree, searched a leaf at a time in vectors and threads",
    .takes_metrics = true,
    .solvers = {NL_SOLVES(ann, solve_ann)},
};
