/* `boruvka`: in each round, every component finds the shortest edge that leaves it, and all those
 * edges are added. It needs no triangulation, and so takes any metric. The edges come from searches
 * in the tree of cells, which pass over each cell that lies within the asking component.
 *
 * Invariant: the edges so far are a forest within the tree, as (length, a, b) is a strict order.
 *
 * Borůvka, "O jistém problému minimálním"; Bentley and Friedman, "Fast algorithms for constructing
 * minimal spanning trees in coordinate spaces". */
#include "algos/mst/disjoint_sets.h"
#include "algos/mst/edge_order_tmpl.h"
#include "algos/mst/task.h"
#include "algos/spatial/cell_tree.h"
#include "algos/spatial/pruning_tmpl.h"

/* Positions count from 1, which leaves 0 for no point, and as the mark of a cell that has points of
 * several components. */
enum { NONE = 0, MIXED = 0 };

/* From a point to the nearest one outside its component. Where that is not known, the estimate is a
 * lower bound. */
typedef struct exit_edge {
    double estimate;
    nl_index from, to;
} exit_edge;

typedef struct forest {
    nl_kernel *kernel;
    nl_cell_tree tree;
    nl_cell **cells; /* all but the root, each after its parent */
    size_t cell_count;
    int32_t *parent;
    nl_index *component; /* by position: its root as the round began */
    exit_edge *exits;    /* by position */
    exit_edge *shortest; /* by component */
    nl_keyed_edge *edges;
    size_t edge_count;
} forest;

NL_INLINE double beyond(const forest *f, double estimate) {
    return SURELY_BEYOND_IN(metric_of(f->kernel)->kind, estimate);
}

static nearlab_pair pair_of(const forest *f, exit_edge edge) {
    const nl_index a = f->tree.label[edge.from], b = f->tree.label[edge.to];
    return (nearlab_pair){a < b ? a : b, a < b ? b : a};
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

NL_INLINE double gap_to(const search *s, const nl_cell *cell) {
    const nl_metric *metric = metric_of(s->forest->kernel);
    return estimate_of_sides(metric->kind, sides_to_box(metric, s->at, cell->box));
}

static bool is_worth_visiting(search *s, const nl_cell *cell) {
    const forest *f = s->forest;
    if (cell->mark == s->component)
        return false;
    const double gap = gap_to(s, cell);
    const bool is_near = gap <= beyond(f, s->best.estimate) &&
                         (s->best.to == NONE || s->best.estimate > beyond(f, gap) ||
                          box_may_be_as_near(f->kernel, s->at, cell->box, f->tree.at[s->best.from],
                                             f->tree.at[s->best.to]));
    s->least_passed = is_near ? s->least_passed : nl_min(s->least_passed, gap);
    return is_near;
}

static void visit(search *s, const nl_cell *root) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (!is_worth_visiting(s, cell))
            continue;
        if (cell->children)
            nl_push_children(&pending, cell,
                             nl_gap_to_box(cell->children[1].box, s->at) <
                                 nl_gap_to_box(cell->children[0].box, s->at));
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
    if (leaf->mark != s.component)
        scan_leaf(&s, leaf);
    for (const nl_cell *cell = leaf; cell->parent && !holds_all_that_matters(&s, cell->box);
         cell = cell->parent)
        visit(&s, nl_sibling(cell));
    *shortest = s.best;
    f->exits[from] = s.best.from == from ? s.best : (exit_edge){s.least_passed};
}

static void mark_cells(forest *f) {
    for (size_t i = f->cell_count; i-- > 0;) {
        nl_cell *cell = f->cells[i];
        const nl_cell *halves = cell->children;
        cell->mark = halves ? (halves[0].mark == halves[1].mark ? halves[0].mark : MIXED)
                            : f->component[cell->first];
        for (nl_index j = 1; !halves && j < nl_eligible_count(cell); j++)
            cell->mark = f->component[cell->first + j] == cell->mark ? cell->mark : MIXED;
    }
}

static void search_leaf(forest *f, const nl_cell *leaf) {
    for (nl_index i = leaf->first; i < leaf->first + nl_eligible_count(leaf); i++)
        if (f->exits[i].to == NONE &&
            f->exits[i].estimate <= beyond(f, f->shortest[f->component[i]].estimate))
            search_from(f, leaf, i);
}

static void join(forest *f, nl_index a, nl_index b) {
    if (nl_unite(f->parent, a, b))
        f->edges[f->edge_count++] = (nl_keyed_edge){0, {a, b}};
}

/* An exit that still leads out is still the point's shortest, and spares most others a search. */
static void run_round(forest *f, nl_index count) {
    for (nl_index i = 1; i <= count; i++) {
        f->component[i] = nl_root_of(f->parent, i);
        f->shortest[i] = (exit_edge){HUGE_VAL};
    }
    mark_cells(f);
    for (nl_index i = 1; i <= count; i++) {
        exit_edge *exit = &f->exits[i], *shortest = &f->shortest[f->component[i]];
        if (exit->to != NONE && f->component[exit->to] == f->component[i])
            exit->to = NONE;
        else if (exit->to != NONE && comes_before(f, *exit, *shortest))
            *shortest = *exit;
    }
    if (!f->tree.root->children)
        search_leaf(f, f->tree.root);
    for (size_t i = 0; i < f->cell_count; i++)
        if (!f->cells[i]->children)
            search_leaf(f, f->cells[i]);
    for (nl_index i = 1; i <= count; i++)
        if (f->shortest[i].to != NONE)
            join(f, f->shortest[i].from, f->shortest[i].to);
}

/* The points of a large leaf are equal, and only the first takes part in the searches. */
static void list_cells(forest *f) {
    nl_cell_stack pending;
    for (nl_start_at(&pending, f->tree.root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        for (int i = 0; cell->children && i < 2; i++)
            f->cells[f->cell_count++] = &cell->children[i];
        if (cell->children)
            nl_push_children(&pending, cell, false);
        for (nl_index i = nl_eligible_count(cell); !cell->children && i < cell->count; i++)
            join(f, cell->first, cell->first + i);
    }
}

static bool init_forest(forest *f, nl_job *job, const nl_mst_request *request) {
    nl_memory *memory = &job->memory;
    const size_t positions = (size_t)request->count + 1;
    if (!nl_cell_tree_build(job, request->points, request->count, &f->tree))
        return false;
    size_t cells = 0;
    for (size_t i = 0; i < f->tree.block_count; i++)
        cells += f->tree.blocks[i].count;
    f->cells = nl_allocate(memory, cells, sizeof(nl_cell *));
    f->parent = nl_allocate(memory, positions, sizeof *f->parent);
    f->component = nl_allocate(memory, positions, sizeof *f->component);
    f->exits = nl_allocate_zeroed(memory, positions, sizeof *f->exits);
    f->shortest = nl_allocate(memory, positions, sizeof *f->shortest);
    f->edges = nl_allocate(memory, positions, sizeof *f->edges);
    if (!f->cells || !f->parent || !f->component || !f->exits || !f->shortest || !f->edges)
        return false;
    memset(f->parent, 0xff, positions * sizeof *f->parent);
    list_cells(f);
    return true;
}

static nearlab_status solve(nl_job *job, const nl_mst_request *request) {
    forest f = {.kernel = &job->kernel};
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
    nl_free(&job->memory, f.exits);
    nl_edge_list list;
    const nl_index *label = f.tree.label;
    if (!nl_sort_edges(job, f.tree.at, label, f.edges, f.edge_count, &list))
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
