/* `fast`: answer the queries a group at a time (group_wide.c), in the tree of cells
 * (spatial/cell_tree.h). Where many ask for the one nearest among evenly spread points, thousands
 * go at once on a grid of integers (integer_grid.h). For each that these leave open, estimates
 * make a shortlist (shortlist_wide.c), and the kernel settles only what they leave in doubt.
 *
 * Boxes fit a curve badly, so a query far from points on one must look at many leaves. Where
 * that would cost enough, the cells get turned boxes (spatial/turned_boxes.h). Queries that are
 * still slow are deferred. Once they would have cost as much as a triangulation, that is built, and
 * they are answered along its edges (delaunay_graph_tmpl.h). That holds only for the plane's own
 * metric.
 *
 * Invariant: a cell or a point is left out only by a proven bound, or by the kernel.
 *
 * The search goes up from the query's leaf, as in Bentley, "K-d trees for semidynamic point sets".
 */
#include "algos/neighbours/integer_grid.h"
#include "algos/neighbours/search/fast/delaunay_graph_tmpl.h"
#include "algos/neighbours/search/fast/group.h"
#include "algos/neighbours/search/fast/nearest.h"
#include "algos/neighbours/search/fast/plain_query.h"
#include "algos/neighbours/search/fast/tree_search_tmpl.h"
#include "algos/spatial/spread.h"
#include "algos/spatial/turned_boxes.h"
#include "predicates/filters/length_key.h"

#include <stdatomic.h>

enum { TURNING_COST_PER_POINT = 3 };

/* Any thread may query at any time, and the host may fork meanwhile, so there is no lock. */
typedef struct fast_search {
    nl_cell_tree tree;
    _Atomic uint64_t waste;
    const nl_delaunay_graph *_Atomic graph; /* null until it is built */
} fast_search;

/* A thread's own, from query to query. The shortlist is too large for a host's stack. */
typedef struct memo {
    nl_frontier frontier;
    nl_integer_grid *grid; /* null until it is needed */
    nl_shortlist list;
} memo;

/* Null without memory. */
static memo *memo_of(nl_query *q) {
    if (!q->memo && (q->memo = nl_allocate(q->memory, 1, sizeof(memo))))
        memset(q->memo, 0, offsetof(memo, list));
    q->out_of_memory |= !q->memo;
    return q->memo;
}

/* Whether the list is all at one place, and already in order of index. */
static bool is_one_pile(const nl_query *q) {
    for (size_t i = 1; i < q->count; i++)
        if (!nl_same_place(q->found[i].at, q->found[0].at) ||
            q->found[i].index < q->found[i - 1].index)
            return false;
    return true;
}

/* A long answer is sorted by its distances first, which stand in for the places meanwhile. The
 * kernel then sorts each run of them that are too close to tell. */
static void sort_answer(nl_query *q) {
    enum { WORTH_DISTANCES = 24 };
    nl_entry *found = q->found;
    const size_t count = q->count;
    if (q->request->counts || q->request->is_by_index || count < WORTH_DISTANCES) {
        sort_results(q);
        return;
    }
    for (size_t i = 0; i < count; i++)
        found[i].at =
            (nl_point){length_estimate(metric_of(q->kernel), q->point.at, found[i].at), 0};
    nl_sort_entries(found, (nl_index)count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && found[end].at.x <= nl_surely_above(found[end - 1].at.x))
            end++;
        for (size_t i = first; i < end && end - first > 1; i++)
            found[i].at = q->request->search->points[found[i].index];
        q->found = found + first;
        q->count = end - first;
        sort_results(q);
    }
    q->found = found;
    q->count = count;
}

/* Returns its cost. */
static size_t search_with_kernel(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    const size_t cost = offer_tree(tree, q, most_cost);
    if (!q->is_deferred)
        sort_answer(q);
    return cost;
}

/* It starts again if `found` has too little room. Returns its cost. */
static size_t list_by_index(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    nl_disc_count disc = disc_of(q, most_cost);
    disc.labels = (nl_index *)q->found;
    disc.room = q->capacity;
    q->is_deferred = !NL_FOR_ISA(nl_count_in_disc, q->kernel->isa)(tree, &disc);
    if (q->is_deferred) {
        q->count = 0;
    } else if (nl_has_listed_all(&disc)) {
        const nl_index own = q->point.index, least = q->request->only_later ? own : 0;
        size_t kept = 0;
        for (size_t i = 0; i < disc.count; i++) {
            const nl_index label = disc.labels[i];
            disc.labels[kept] = label;
            kept += (label != own) & (label >= least);
        }
        q->count = kept;
        nl_sort_found_indexes(q);
    } else {
        nl_free(q->memory, q->found);
        q->capacity = disc.count + disc.count / 2 + 2 * (size_t)NL_LEAF_SIZE;
        q->found = nl_allocate(q->memory, q->capacity, sizeof *q->found);
        q->out_of_memory |= !q->found;
        q->capacity = q->found ? q->capacity : 0;
        return q->found ? list_by_index(tree, q, most_cost) : 0;
    }
    return disc.cost;
}

static bool wants_one_nearest(const nl_cell_tree *tree, const nl_query_request *request) {
    return request->k == 1 && !request->each_point && isinf(request->radius) &&
           nl_is_plane(&tree->metric);
}

/* Queries from afar mostly have their answer where the last one had. Returns its cost, or 0 at a
 * near tie. */
static size_t find_one_nearest(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    if (!is_moderate(nl_longer_side(tree->root->box)))
        return 0;
    const nl_point p = q->point.at;
    const nl_cell *start = q->last_cell ? q->last_cell : tree->root;
    nl_nearest nearest = nl_nothing_near(p);
    const double gap = nl_estimate_to_cell(NULL, start, p);
    nearest.starts_there = !start->children && gap < 2 * q->last_estimate;
    q->is_deferred =
        !NL_FOR_ISA(nl_find_nearest, q->kernel->isa)(tree, &start, most_cost, &nearest);
    q->last_cell = start;
    q->last_estimate = nearest.is_sure ? nearest.least : 0;
    if (nearest.is_sure)
        nl_query_add(q, nearest.found);
    return nearest.is_sure || q->is_deferred ? nearest.cost : 0;
}

/* Returns its cost. */
static size_t search_tree(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    const nl_query_request *request = q->request;
    if (request->is_by_index && is_plain_disc(tree, request))
        return list_by_index(tree, q, most_cost);
    if (!nl_takes_shortlist(request))
        return search_with_kernel(tree, q, most_cost);
    const nl_cell *start = q->last_cell ? q->last_cell : tree->root;
    const size_t cost = wants_one_nearest(tree, request) ? find_one_nearest(tree, q, most_cost) : 0;
    if (cost > 0)
        return cost;
    if (!memo_of(q))
        return 0;
    nl_shortlist *list = &memo_of(q)->list;
    list->most_cost = most_cost;
    const bool is_made =
        NL_FOR_ISA(nl_make_shortlist, q->kernel->isa)(tree, request, q->point, &start, list);
    q->last_cell = start;
    if (!is_made) {
        q->is_deferred = list->count <= NL_SHORTLIST_ROOM;
        return list->cost + (q->is_deferred ? 0 : search_with_kernel(tree, q, most_cost));
    }
    for (nl_index i = 0; i < list->count; i++) {
        const nl_entry entry = {tree->at[list->position[i]], tree->label[list->position[i]]};
        if (request->k ||
            list->squared_radius >
                SURELY_BEYOND_IN(metric_of(q->kernel)->kind, list->estimate[i]) ||
            is_within(q, entry.at))
            nl_query_add(q, entry);
    }
    if (request->is_by_index || (!list->is_ordered && !is_one_pile(q)))
        sort_answer(q);
    q->count = request->k && request->k < q->count ? request->k : q->count;
    return list->cost;
}

static void find_or_defer(const void *structure, nl_query *q) {
    search_tree(structure, q,
                NL_PATIENCE + (q->request->k < NEARLAB_MAX_POINTS ? 2 * q->request->k : ENDLESS));
}

static void find(const void *structure, nl_query *q) {
    search_tree(structure, q, ENDLESS);
}

static void find_in_graph(const void *structure, nl_query *q) {
    if (memo_of(q))
        search_graph(structure, q, &memo_of(q)->frontier);
}

static void find_group(const void *structure, nl_query *q, nl_query_group *group) {
    const nl_cell_tree *tree = structure;
    const nl_cell *start = q->last_cell ? q->last_cell : tree->root;
    NL_FOR_ISA(nl_search_group, q->kernel->isa)(tree, q->request, &start, group);
    q->last_cell = start;
}

/* The spacing of the points is judged by a cell at the middle of the queries. */
static bool find_part(const void *structure, nl_query *q, nl_query_part *part) {
    enum { ENOUGH_TO_JUDGE = 256, MOST_POINTS_PER_QUERY = 2 };
    const nl_cell_tree *tree = structure;
    const nl_box box = part->box;
    const nl_cell *cell =
        nl_leaf_near(q->last_cell ? q->last_cell : tree->root,
                     (nl_point){box.low.x / 2 + box.high.x / 2, box.low.y / 2 + box.high.y / 2});
    q->last_cell = cell;
    while (cell->parent && cell->count < ENOUGH_TO_JUDGE)
        cell = cell->parent;
    const double spacing = nl_spacing_in(cell->box, cell->count);
    if (!is_moderate(spacing) || !nl_boxes_meet(cell->box, box) ||
        !(nl_spacing_in(box, MOST_POINTS_PER_QUERY * part->count) < spacing) || !memo_of(q))
        return false;
    nl_integer_grid **grid = &memo_of(q)->grid;
    *grid = *grid ? *grid : nl_integer_grid_create(q->memory, part->most_count, false);
    q->out_of_memory |= !*grid;
    const nl_grid_request request = {.tree = tree,
                                     .cell = cell,
                                     .queries = part->at,
                                     .count = part->count,
                                     .box = box,
                                     .spacing = spacing,
                                     .kernel = q->kernel,
                                     .ranks_before = entry_ranks_before};
    if (!*grid || !NL_FOR_ISA(nl_fill_grid, q->kernel->isa)(*grid, &request))
        return false;
    part->open_count = NL_FOR_ISA(nl_search_grid, q->kernel->isa)(*grid, &request, part->number,
                                                                  part->nearest, part->stride);
    part->open = (*grid)->open;
    return true;
}

static size_t find_plainly(const void *structure, const nl_query_request *request, nl_isa isa,
                           nl_plain_answer *found) {
    return nl_find_plainly(&((const fast_search *)structure)->tree, request, isa, found);
}

/* What the tree would cost beyond the graph, in all. A probe stops once it alone shows that the
 * graph pays, unless it only counts: a count may be large, and still cheap in the tree. */
static double expected_waste(const nl_cell_tree *tree, nl_query *probe, const nl_point *sample,
                             size_t size, double weight, double enough) {
    double waste = 0;
    for (size_t i = 0; i < size && waste <= enough; i++) {
        probe->point = (nl_entry){sample[i], NEARLAB_NONE};
        probe->count = 0;
        probe->is_deferred = false;
        const size_t most =
            probe->request->counts ? ENDLESS : (size_t)(4 * enough / weight) + NL_PATIENCE;
        const double cost = (double)search_tree(tree, probe, most);
        probe->count = probe->is_deferred ? 0 : probe->count;
        waste += weight * (cost - WALK_COST - WALK_COST_PER_FOUND * (double)probe->count);
    }
    return waste;
}

/* Calls that come here at the same time each build one. The first to finish hands its own to the
 * search, and the others' end with their calls. */
static nearlab_status add_graph(nl_job *job, const nearlab_search *search, fast_search *index) {
    const struct nl_block *mark = job->memory.newest;
    nl_delaunay_graph *graph;
    const nl_delaunay_graph *none = NULL;
    const nearlab_status status =
        nl_delaunay_graph_build(job, search->points, search->count, &graph);
    if (status == NEARLAB_OK && atomic_compare_exchange_strong(&index->graph, &none, graph))
        nl_memory_move_since(&job->memory, search->memory, mark);
    return status;
}

static bool may_turn_boxes(const nl_cell_tree *tree) {
    return !tree->turned && is_moderate(nl_longer_side(tree->root->box));
}

/* Of calls that build them at once, the first to finish hands its own to the search. False without
 * memory. */
static bool add_turned_boxes(nl_job *job, const nearlab_search *search, fast_search *index) {
    const nl_turned_box *none = NULL;
    nl_turned_box *boxes = nl_turn_boxes(&job->memory, &index->tree);
    if (boxes && atomic_compare_exchange_strong(&index->tree.turned, &none, boxes))
        nl_memory_move(&job->memory, search->memory, boxes);
    return boxes;
}

/* Judged by what finding the nearest point costs for a sample of the queries. */
static bool do_turned_boxes_pay(const nl_cell_tree *tree, const nl_query_request *request,
                                nl_isa isa) {
    enum { PROBES = 32, WORTH_PROBING = 1024, USUAL_COST = 16, MOST_COST = 1000 };
    if (request->count < WORTH_PROBING || !request->k || request->each_point ||
        !may_turn_boxes(tree))
        return false;
    double waste = 0;
    for (size_t i = 0; i < PROBES; i++) {
        nl_nearest nearest = nl_nothing_near(request->queries[i * request->count / PROBES]);
        const nl_cell *start = tree->root;
        NL_FOR_ISA(nl_find_nearest, isa)(tree, &start, MOST_COST, &nearest);
        waste += (double)nearest.cost - USUAL_COST;
    }
    return waste * request->count / PROBES > (double)TURNING_COST_PER_POINT * tree->root->count;
}

static nearlab_status reconsider(nl_job *job, nl_query *probe, const nl_point *sample, size_t size,
                                 size_t deferred, nl_query_method *method) {
    const nearlab_search *search = probe->request->search;
    fast_search *index = search->structure;
    if (may_turn_boxes(&index->tree) && index->waste + (uint64_t)NL_PATIENCE * deferred >
                                            (uint64_t)TURNING_COST_PER_POINT * search->count) {
        if (!add_turned_boxes(job, search, index))
            return NEARLAB_NO_MEMORY;
        index->waste = 0;
    }
    const double price = index->graph ? 0 : (double)BUILDING_COST_PER_POINT * search->count;
    const double waste =
        expected_waste(&index->tree, probe, sample, size, (double)deferred / (double)size, price);
    method->find = find;
    if (waste <= 0 || (double)atomic_fetch_add(&index->waste, (uint64_t)waste) + waste <= price)
        return NEARLAB_OK;
    const nearlab_status status = index->graph ? NEARLAB_OK : add_graph(job, search, index);
    *method = (nl_query_method){find_in_graph, index->graph, cut_results};
    return status;
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    fast_search *index = request->search->structure;
    nl_query_method method = {find, &index->tree, cut_results};
    if (request->kind != NL_IN_BOX)
        method.find_group = find_group;
    if (request->kind != NL_IN_BOX && nl_is_plane(metric_of(&job->kernel))) {
        if (request->search->count > 0 &&
            do_turned_boxes_pay(&index->tree, request, job->kernel.isa) &&
            !add_turned_boxes(job, request->search, index))
            return NEARLAB_NO_MEMORY;
        method.find = find_or_defer;
        method.reconsider = reconsider;
        if (request->search->count > 0 && wants_one_nearest(&index->tree, request) &&
            !request->all_ties)
            method.find_part = find_part;
    }
    return nl_answer_queries(job, request, method);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    fast_search *index = nl_allocate(&job->memory, 1, sizeof *index);
    if (!index)
        return NEARLAB_NO_MEMORY;
    *index = (fast_search){0};
    request->search->find_plainly = request->count > 0 ? find_plainly : NULL;
    if (request->count > 0 &&
        !nl_cell_tree_build(job, request->points, request->count, &index->tree))
        return NEARLAB_NO_MEMORY;
    nl_number_cells(&index->tree);
    return nl_keep_search(job, request, index);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "a radix-built tree, or the Delaunay graph where that tree collapses",
    .builds_on = {"delaunay"},
    .takes_metrics = true,
    .solvers = {NL_SEARCH_SOLVERS(build, answer)},
};
