/* `fast`: answer the queries a group at a time (group_wide.c), in the tree of cells
 * (spatial/cell_tree.h). For each that this leaves open, estimates make a shortlist
 * (shortlist_wide.c), and the kernel settles only what they leave in doubt.
 *
 * Boxes fit a curve badly, so a query far from points on one must look at many leaves. Such queries
 * are deferred. Once they would have cost as much as a triangulation, that is built, and they are
 * answered along its edges (delaunay_graph_tmpl.h). That holds only for the plane's own metric.
 *
 * Invariant: a cell or a point is left out only by a proven bound, or by the kernel.
 *
 * The search goes up from the query's leaf, as in Bentley, "K-d trees for semidynamic point sets".
 */
#include "algos/neighbours/search/fast/delaunay_graph_tmpl.h"
#include "algos/neighbours/search/fast/group.h"
#include "algos/neighbours/search/fast/shortlist.h"
#include "predicates/filters/length_key.h"

#include <stdatomic.h>

/* Costs are those of shortlist.h. */
enum {
    PATIENCE = 80, /* before a query is deferred, beyond what its answer needs */
    WALK_COST = 30,
    WALK_COST_PER_FOUND = 6,
    BUILDING_COST_PER_POINT = 20
};

enum { WORTH_COUNTING_WHOLE = 64 };

#define ENDLESS (SIZE_MAX / 2)

/* Any thread may query at any time, and the host may fork meanwhile, so there is no lock. */
typedef struct fast_search {
    nl_cell_tree tree;
    _Atomic uint64_t waste;
    const nl_delaunay_graph *_Atomic graph; /* null until it is built */
} fast_search;

/* A thread's own, from query to query. The shortlist is too large for a host's stack. */
typedef struct memo {
    nl_frontier frontier;
    nl_shortlist list;
} memo;

/* Null without memory. */
static memo *memo_of(nl_query *q) {
    if (!q->memo && (q->memo = nl_allocate(q->memory, 1, sizeof(memo))))
        ((memo *)q->memo)->frontier = (nl_frontier){0};
    q->out_of_memory |= !q->memo;
    return q->memo;
}

/* A query on the edge of a cell's box may be a point of that cell or of another. */
static bool can_count_whole(const nl_query *q, const nl_cell *cell) {
    const nl_box box = cell->box, query = {q->point.at, q->point.at};
    return q->request->counts && cell->count >= WORTH_COUNTING_WHOLE &&
           (!q->request->each_point || !nl_boxes_meet(box, query) || nl_box_surrounds(box, query) ||
            nl_same_place(box.low, box.high)) &&
           (isinf(q->request->radius) ||
            box_is_surely_within(q->kernel, q->point.at, box, q->request->radius));
}

/* Whether the list is all at one place, and already in order of index. */
static bool is_one_pile(const nl_query *q) {
    for (size_t i = 1; i < q->count; i++)
        if (!nl_same_place(q->found[i].at, q->found[0].at) ||
            q->found[i].index < q->found[i - 1].index)
            return false;
    return true;
}

/* A long answer is sorted by keys first, which stand in for the places meanwhile. The kernel then
 * sorts each run of keys that are too close to tell. */
static void sort_answer(nl_query *q) {
    enum { WORTH_KEYS = 24 };
    nl_entry *found = q->found;
    const size_t count = q->count;
    if (q->request->counts || q->request->kind == NL_IN_BOX || count < WORTH_KEYS) {
        sort_results(q);
        return;
    }
    for (size_t i = 0; i < count; i++)
        found[i].at = (nl_point){length_key(metric_of(q->kernel), q->point.at, found[i].at), 0};
    nl_sort_entries(found, (nl_index)count);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count &&
               !is_surely_shorter((uint32_t)found[end - 1].at.x, (uint32_t)found[end].at.x))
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
    const nl_point p = q->point.at;
    nl_cell_stack pending;
    size_t cost = 0;
    for (nl_start_at(&pending, tree->root); pending.count > 0;) {
        const nl_cell *cell = pending.cells[--pending.count];
        if (!wants_from(q, cell->box, 0))
            continue;
        cost += cell->children ? 1 : NL_LEAF_COST;
        q->is_deferred = cost > most_cost + q->count;
        if (q->is_deferred)
            return cost;
        if (can_count_whole(q, cell))
            q->count += cell->count - (q->request->each_point && nl_box_holds(cell->box, p));
        else if (cell->children)
            nl_push_children(&pending, cell,
                             q->request->k && box_seems_nearer(q->kernel, p, cell->children[1].box,
                                                               cell->children[0].box));
        else
            offer_leaf(q, tree, cell);
    }
    sort_answer(q);
    return cost;
}

static bool takes_shortlist(const nl_query_request *request) {
    return request->kind == NL_NEAREST ? request->k <= NL_SHORTLIST_MOST_K
                                       : request->kind == NL_WITHIN && !request->counts;
}

/* Returns its cost. */
static size_t search_tree(const nl_cell_tree *tree, nl_query *q, size_t most_cost) {
    const nl_query_request *request = q->request;
    if (!takes_shortlist(request))
        return search_with_kernel(tree, q, most_cost);
    const nl_cell *start = q->last_cell ? q->last_cell : tree->root;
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
    if (!list->is_ordered && !is_one_pile(q))
        sort_answer(q);
    q->count = request->k && request->k < q->count ? request->k : q->count;
    return list->cost;
}

static void find_or_defer(const void *structure, nl_query *q) {
    search_tree(structure, q,
                PATIENCE + (q->request->k < NEARLAB_MAX_POINTS ? 2 * q->request->k : ENDLESS));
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
            probe->request->counts ? ENDLESS : (size_t)(4 * enough / weight) + PATIENCE;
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
    const nl_delaunay_graph *graph, *none = NULL;
    const nearlab_status status =
        nl_delaunay_graph_build(job, search->points, search->count, &graph);
    if (status == NEARLAB_OK && atomic_compare_exchange_strong(&index->graph, &none, graph))
        nl_memory_move_since(&job->memory, search->memory, mark);
    return status;
}

static nearlab_status reconsider(nl_job *job, nl_query *probe, const nl_point *sample, size_t size,
                                 size_t deferred, nl_query_method *method) {
    const nearlab_search *search = probe->request->search;
    fast_search *index = search->structure;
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
    const fast_search *index = request->search->structure;
    nl_query_method method = {find, &index->tree, cut_results};
    if (request->kind != NL_IN_BOX)
        method.find_group = find_group;
    if (request->kind != NL_IN_BOX && nl_is_plane(metric_of(&job->kernel))) {
        method.find = find_or_defer;
        method.reconsider = reconsider;
    }
    return nl_answer_queries(job, request, method);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    fast_search *index = nl_allocate(&job->memory, 1, sizeof *index);
    if (!index)
        return NEARLAB_NO_MEMORY;
    *index = (fast_search){0};
    return request->count == 0 ||
                   nl_cell_tree_build(job, request->points, request->count, &index->tree)
               ? nl_keep_search(job, request, index)
               : NEARLAB_NO_MEMORY;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "a radix-built tree, or the Delaunay graph where that tree collapses",
    .builds_on = {"delaunay"},
    .takes_metrics = true,
    .solvers = {NL_SEARCH_SOLVERS(build, answer)},
};
