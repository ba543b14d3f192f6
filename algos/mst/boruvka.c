/* `boruvka`: in each round, every component finds the shortest edge that leaves it, and all those
 * edges are added. It needs no triangulation, and so takes any metric. Most edges come from a list
 * of a few near points for each point, with a bound on the distance to all others. Where that bound
 * is too low, a search in the tree of cells follows, which passes over each cell that lies within
 * the asking component.
 *
 * Invariant: the edges so far are a forest within the tree, as (length, a, b) is a strict order.
 *
 * Borůvka, "O jistém problému minimálním"; Bentley and Friedman, "Fast algorithms for constructing
 * minimal spanning trees in coordinate spaces". */
#include "algos/mst/disjoint_sets.h"
#include "algos/mst/edge_order_tmpl.h"
#include "algos/mst/task.h"
#include "algos/neighbours/search/fast/group.h"
#include "algos/spatial/corners.h"
#include "algos/spatial/pruning_tmpl.h"

/* Positions count from 1, which leaves 0 for no point, and as the component of a cell that has
 * points of several. */
enum { NONE = 0, MIXED = 0 };

/* As the last of a list: the first is the nearest outside the component. */
#define IS_NEAREST NEARLAB_NONE

/* From a point to one outside its component. */
typedef struct exit_edge {
    double estimate;
    nl_index from, to;
} exit_edge;

/* A cell's mark is its place among these. */
typedef struct cell_notes {
    nl_cell *cell;
    nl_index component;
    nl_corners corners; /* only under the Manhattan norm, without a period */
} cell_notes;

typedef struct forest {
    nl_kernel *kernel;
    nl_cell_tree tree;
    cell_notes *cells; /* each after its parent */
    bool has_corners;
    size_t cell_count;
    int32_t *parent;
    nl_index *component; /* by position: its root as the round began */
    nl_near_list
        *near; /* by position, of positions; the bound is for those outside its component */
    exit_edge *shortest; /* by component */
    nearlab_pair *edges; /* of positions */
    size_t edge_count;
} forest;

NL_INLINE double beyond(const forest *f, double estimate) {
    return SURELY_BEYOND_IN(metric_of(f->kernel)->kind, estimate);
}

static nearlab_pair pair_of_labels(nl_index a, nl_index b) {
    return (nearlab_pair){a < b ? a : b, a < b ? b : a};
}

static nearlab_pair pair_of(const forest *f, exit_edge edge) {
    return pair_of_labels(f->tree.label[edge.from], f->tree.label[edge.to]);
}

static bool comes_before(const forest *f, exit_edge edge, exit_edge other) {
    if (edge.estimate > beyond(f, other.estimate))
        return false;
    if (other.to == NONE || other.estimate > beyond(f, edge.estimate))
        return true;
    const nl_point *at = f->tree.at;
    const int sign = shorter(f->kernel, at[edge.from], at[edge.to], at[other.from], at[other.to]);
    const nearlab_pair pairs[] = {pair_of(f, edge), pair_of(f, other)};
    return sign > 0 || (sign == 0 && nl_compare_pairs(&pairs[0], &pairs[1]) < 0);
}

/* One point's search for an edge that comes before the best. */
typedef struct search {
    const forest *forest;
    nl_index from, component;
    nl_point at;
    double stretch;
    exit_edge best;
    double least_passed; /* a lower bound on the estimates of the others outside the component */
} search;

static void scan_leaf(search *s, const nl_cell *leaf) {
    const forest *f = s->forest;
    const nl_index end = leaf->first + nl_eligible_count(leaf);
    for (nl_index first = leaf->first; first < end; first += LANES) {
        wide x, y;
        wide_load_points(f->tree.at + first, &x, &y);
        const wide estimates = wide_estimate_from(metric_of(f->kernel), s->at, s->stretch, x, y);
        for (nl_index to = first; to < first + LANES && to < end; to++) {
            const exit_edge edge = {estimates[to - first], s->from, to};
            if (f->component[to] == s->component)
                continue;
            s->least_passed = nl_min(s->least_passed, edge.estimate);
            if (edge.estimate <= beyond(f, s->best.estimate) && comes_before(f, edge, s->best))
                s->best = edge;
        }
    }
}

/* A box that is as near as any point of the cell. */
NL_INLINE nl_box near_part_of(const search *s, const nl_cell *cell) {
    const forest *f = s->forest;
    return f->has_corners
               ? nl_nearest_corner(&f->cells[cell->mark].corners, f->tree.at, cell->box, s->at)
               : cell->box;
}

NL_INLINE double gap_to(const search *s, const nl_cell *cell) {
    const nl_metric *metric = metric_of(s->forest->kernel);
    return estimate_of_sides(metric->kind, sides_to_box(metric, s->at, near_part_of(s, cell)));
}

/* Under the other norms a whole row or diagonal of points may tie, and then their labels decide. */
static bool may_come_before_best(const search *s, const nl_cell *cell) {
    const forest *f = s->forest;
    const nearlab_pair lowest = pair_of_labels(f->tree.label[s->from], cell->lowest),
                       best = pair_of(f, s->best);
    const int sign = box_is_shorter(f->kernel, s->at, near_part_of(s, cell),
                                    f->tree.at[s->best.from], f->tree.at[s->best.to]);
    return sign > 0 || (sign == 0 && nl_compare_pairs(&lowest, &best) < 0);
}

static bool is_worth_visiting(search *s, const nl_cell *cell) {
    const forest *f = s->forest;
    if (f->cells[cell->mark].component == s->component)
        return false;
    const double gap = gap_to(s, cell);
    const bool is_near =
        gap <= beyond(f, s->best.estimate) &&
        (s->best.to == NONE || s->best.estimate > beyond(f, gap) || may_come_before_best(s, cell));
    s->least_passed = is_near ? s->least_passed : nl_min(s->least_passed, gap);
    return is_near;
}

static bool is_second_first(const search *s, const nl_cell children[2]) {
    const double first = gap_to(s, &children[0]), second = gap_to(s, &children[1]);
    if (first != second)
        return second < first;
    return is_moderate(first)
               ? children[1].lowest < children[0].lowest
               : nl_gap_to_box(children[1].box, s->at) < nl_gap_to_box(children[0].box, s->at);
}

static void visit(search *s, const nl_cell *root) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (!is_worth_visiting(s, cell))
            continue;
        if (cell->children)
            nl_push_children(&pending, cell, is_second_first(s, cell->children));
        else
            scan_leaf(s, cell);
    }
}

/* No other cell has a point strictly inside this one's box, so the others are no nearer than its
 * border. */
static bool holds_all_that_matters(search *s, nl_box box) {
    const nl_metric_kind kind = metric_of(s->forest->kernel)->kind;
    const nl_point p = s->at;
    const double across = nl_min(p.x - box.low.x, box.high.x - p.x),
                 along = nl_min(p.y - box.low.y, box.high.y - p.y);
    const double weight = weight_between(kind, p.y, nl_max(-box.low.y, box.high.y));
    const double border = nl_min(estimate_of_sides(kind, (nl_sides){across, 0, weight}),
                                 estimate_of_sides(kind, (nl_sides){0, along, weight}));
    if (!(border > beyond(s->forest, s->best.estimate)))
        return false;
    s->least_passed = nl_min(s->least_passed, border);
    return true;
}

static void search_from(forest *f, const nl_cell *leaf, nl_index from) {
    const nl_point at = f->tree.at[from];
    exit_edge *shortest = &f->shortest[f->component[from]];
    search s = {
        f,         from,    f->component[from], at, stretch_at(metric_of(f->kernel)->kind, at.y),
        *shortest, HUGE_VAL};
    if (f->cells[leaf->mark].component != s.component)
        scan_leaf(&s, leaf);
    for (const nl_cell *cell = leaf; cell->parent && !holds_all_that_matters(&s, cell->box);
         cell = cell->parent)
        visit(&s, nl_sibling(cell));
    *shortest = s.best;
    nl_near_list *list = &f->near[from];
    if (s.best.from == from)
        *list = (nl_near_list){.label = {s.best.to, [NL_NEAR_LABELS - 1] = IS_NEAREST}};
    if (high_bits_of(s.least_passed) > list->bound)
        list->bound = high_bits_of(s.least_passed) & INT32_MAX;
}

static void note_components(const forest *f) {
    for (size_t i = f->cell_count; i-- > 0;) {
        cell_notes *notes = &f->cells[i];
        const nl_cell *cell = notes->cell;
        const cell_notes *halves = cell->children ? &f->cells[cell->children->mark] : NULL;
        const nl_index first = halves ? halves[0].component : f->component[cell->first];
        bool is_one = !halves || halves[1].component == first;
        for (nl_index j = 1, count = halves ? 0 : nl_eligible_count(cell); j < count; j++)
            is_one &= f->component[cell->first + j] == first;
        notes->component = is_one ? first : MIXED;
    }
}

static void search_leaf(forest *f, const nl_cell *leaf) {
    for (nl_index i = leaf->first; i < leaf->first + nl_eligible_count(leaf); i++)
        if (from_high_bits(f->near[i].bound) <= beyond(f, f->shortest[f->component[i]].estimate) &&
            f->near[i].label[NL_NEAR_LABELS - 1] != IS_NEAREST)
            search_from(f, leaf, i);
}

static void join(forest *f, nl_index a, nl_index b) {
    if (nl_unite(f->parent, a, b))
        f->edges[f->edge_count++] = (nearlab_pair){a, b};
}

static void offer_edge(forest *f, nl_index from, nl_index to) {
    const nl_metric *metric = metric_of(f->kernel);
    const nl_sides sides = sides_between(metric, f->tree.at[from], f->tree.at[to]);
    const exit_edge edge = {estimate_of_sides(metric->kind, sides), from, to};
    exit_edge *shortest = &f->shortest[f->component[from]];
    if (comes_before(f, edge, *shortest))
        *shortest = edge;
}

/* Drops the listed points that have joined the component, and offers the nearest of the others. */
static void offer_listed(forest *f, nl_index from) {
    nl_near_list *list = &f->near[from];
    const nl_index own = f->component[from];
    if (list->label[NL_NEAR_LABELS - 1] == IS_NEAREST) {
        if (f->component[list->label[0]] == own)
            memset(list->label, 0, sizeof list->label);
    } else {
        nl_index kept[NL_NEAR_LABELS + 1] = {NONE};
        size_t count = 0;
#pragma GCC unroll 8
        for (size_t i = 0; i < NL_NEAR_LABELS; i++) {
            kept[count] = list->label[i];
            count += f->component[list->label[i]] != own;
        }
        kept[count] = NONE;
#pragma GCC unroll 8
        for (size_t i = 0; i < NL_NEAR_LABELS; i++)
            list->label[i] = kept[i];
    }
    for (size_t i = 0; i < (list->has_near_tie ? NL_NEAR_LABELS : 1) && list->label[i] != NONE; i++)
        offer_edge(f, from, list->label[i]);
}

static void run_round(forest *f, nl_index count) {
    for (nl_index i = 1; i <= count; i++) {
        f->component[i] = nl_root_of(f->parent, i);
        f->shortest[i] = (exit_edge){HUGE_VAL};
    }
    note_components(f);
    for (nl_index i = 1; i <= count; i++)
        if (f->near[i].label[0] != NONE)
            offer_listed(f, i);
    for (size_t i = 0; i < f->cell_count; i++)
        if (!f->cells[i].cell->children)
            search_leaf(f, f->cells[i].cell);
    for (nl_index i = 1; i <= count; i++)
        if (f->shortest[i].to != NONE)
            join(f, f->shortest[i].from, f->shortest[i].to);
}

static void list_cell(forest *f, nl_cell *cell) {
    cell->mark = (nl_index)f->cell_count;
    f->cells[f->cell_count++].cell = cell;
}

/* The points of a pile are equal, and only the first takes part in the searches. */
static void list_cells(forest *f) {
    nl_cell_stack pending;
    list_cell(f, f->tree.root);
    for (nl_start_at(&pending, f->tree.root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        for (int i = 0; cell->children && i < 2; i++)
            list_cell(f, &cell->children[i]);
        if (cell->children)
            nl_push_children(&pending, cell, false);
        for (nl_index i = nl_eligible_count(cell); !cell->children && i < cell->count; i++)
            join(f, cell->first, cell->first + i);
    }
}

static void note_extremes(const forest *f) {
    for (size_t i = f->cell_count; i-- > 0;) {
        nl_cell *cell = f->cells[i].cell;
        const nl_cell *halves = cell->children;
        cell->lowest = halves ? halves[halves[1].lowest < halves[0].lowest].lowest : NEARLAB_NONE;
        for (nl_index j = 0; !halves && j < nl_eligible_count(cell); j++)
            if (f->tree.label[cell->first + j] < cell->lowest)
                cell->lowest = f->tree.label[cell->first + j];
        if (f->has_corners)
            f->cells[i].corners =
                halves ? nl_corners_of_both(f->cells[halves[0].mark].corners,
                                            f->cells[halves[1].mark].corners, f->tree.at)
                       : nl_corners_of(f->tree.at, cell->first, nl_eligible_count(cell));
    }
}

/* The components serve as labels, which makes those the positions. */
static void list_near_points(void *context, const nl_worker *worker, size_t item) {
    const forest *f = context;
    nl_cell_tree by_position = f->tree;
    by_position.label = f->component;
    const nl_cell_block block = f->tree.blocks[item];
    for (const nl_cell *cell = block.cells; cell < block.cells + block.count; cell++)
        if (!cell->children && !nl_is_pile(cell))
            NL_FOR_ISA(nl_list_near_points, worker->kernel->isa)
    (&by_position, cell, f->near + cell->first);
}

static bool init_forest(forest *f, nl_job *job, const nl_mst_request *request) {
    nl_memory *memory = &job->memory;
    const size_t positions = (size_t)request->count + 1;
    if (!nl_cell_tree_build(job, request->points, request->count, &f->tree))
        return false;
    size_t cells = 0;
    for (size_t i = 0; i < f->tree.block_count; i++)
        cells += f->tree.blocks[i].count;
    f->cells = nl_allocate(memory, cells, sizeof *f->cells);
    f->parent = nl_allocate(memory, positions, sizeof *f->parent);
    f->component = nl_allocate(memory, positions, sizeof *f->component);
    f->near = nl_allocate_zeroed(memory, positions, sizeof *f->near);
    f->shortest = nl_allocate(memory, positions, sizeof *f->shortest);
    if (!f->cells || !f->parent || !f->component || !f->near || !f->shortest)
        return false;
    memset(f->parent, 0xff, positions * sizeof *f->parent);
    for (nl_index i = 0; i < positions; i++)
        f->component[i] = i;
    list_cells(f);
    const nl_metric *metric = nl_job_metric(job);
    f->has_corners =
        metric->kind == NL_MANHATTAN && !metric->wraps && nl_can_find_corners(f->tree.root->box);
    note_extremes(f);
    nl_parallel_for(&job->team, f->tree.block_count, list_near_points, f);
    return true;
}

static nearlab_status solve(nl_job *job, const nl_mst_request *request) {
    forest f = {.kernel = &job->kernel, .edges = request->edges};
    if (request->count < 2)
        return NEARLAB_OK;
    if (!init_forest(&f, job, request))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    for (size_t before = SIZE_MAX; f.edge_count + 1 < request->count;) {
        if (f.edge_count == before)
            return NEARLAB_INCONSISTENT;
        before = f.edge_count;
        run_round(&f, request->count);
    }
    nl_free(&job->memory, f.near);
    nl_free(&job->memory, f.shortest);
    nl_keyed_edge *keyed = nl_allocate(&job->memory, request->count, sizeof *keyed);
    for (size_t i = 0; keyed && i < f.edge_count; i++)
        keyed[i] = (nl_keyed_edge){0, {f.edges[i].a, f.edges[i].b}};
    nl_edge_list list;
    const nl_index *label = f.tree.label;
    if (!keyed || !nl_sort_edges(job, f.tree.at, label, keyed, f.edge_count, &list))
        return NEARLAB_NO_MEMORY;
    finish_sorting(f.kernel, f.tree.at, label, list);
    for (size_t i = 0; i < list.count; i++)
        request->edges[i] =
            (nearlab_pair){label[list.edges[i].ends[0]], label[list.edges[i].ends[1]]};
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "boruvka",
    .summary = "rounds of searches for each component's shortest edge; for any metric",
    .takes_metrics = true,
    .solvers = {NL_SOLVES(mst, solve)},
};
