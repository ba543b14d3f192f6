/* `priority-tree`: a priority search tree is a search tree by x and a heap by y at once, and finds
 * the a points of a half-strip in O(log n + a). A box is two half-strips, so there is such a tree
 * for each node of a balanced tree by y. A lower child's is open upward, and an upper child's
 * downward. O(n log n) memory. It only compares coordinates.
 *
 *         +-------+
 *         |       |      the upper child's tree answers "up to the top"
 *      ---+-------+---   where the paths to the box's bottom and top part
 *         |       |      the lower child's answers "from the bottom up"
 *         +-------+
 *
 * The tree by y is implicit: the nodes of level l are the runs of 2^l ranks along y.
 *
 * Section 3.3.3 of Klein, "Algorithmische Geometrie"; McCreight, "Priority search trees". */
#include "algos/neighbours/search/boxes/ranks.h"
#include "predicates/kernel.h"

/* A tree of m points fills m slots: its root, the left tree of (m - 1) / 2, and the right tree. */
typedef struct slot {
    nl_index x_rank;
    nl_index split; /* the least rank along x that may be in the right tree */
} slot;

typedef struct priority_trees {
    nl_ranks ranks;
    slot *levels[32];
} priority_trees;

static bool is_upper_child(size_t y_rank, int level) {
    return y_rank >> level & 1;
}

/* The slots start in order of x, and the root is the point nearest to the sibling. */
static void build_tree(slot *slots, size_t count, const nl_index *y_rank, bool is_upper) {
    if (count == 0)
        return;
    size_t root = 0;
    for (size_t i = 1; i < count; i++)
        root = (y_rank[slots[i].x_rank] < y_rank[slots[root].x_rank]) == is_upper ? i : root;
    const nl_index x_rank = slots[root].x_rank;
    memmove(slots + 1, slots, root * sizeof *slots);
    const size_t left = (count - 1) / 2;
    slots[0] = (slot){x_rank, count > 1 ? slots[1 + left].x_rank : 0};
    build_tree(slots + 1, left, y_rank, is_upper);
    build_tree(slots + 1 + left, count - 1 - left, y_rank, is_upper);
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    const size_t count = request->count;
    priority_trees *trees = nl_allocate(&job->memory, 1, sizeof *trees);
    nl_index *sorted = nl_allocate(&job->memory, 2 * count, sizeof *sorted);
    if (!trees || !sorted || !nl_rank_points(&job->memory, request, &trees->ranks))
        return NEARLAB_NO_MEMORY;
    const nl_index *by_x = trees->ranks.other[NL_Y];
    for (int level = 0; level < nl_level_count(request->count); level++) {
        const size_t run = (size_t)1 << level;
        slot *slots = trees->levels[level] = nl_allocate(&job->memory, count, sizeof *slots);
        if (!slots)
            return NEARLAB_NO_MEMORY;
        for (size_t i = 0; i < count; i++)
            slots[i].x_rank = by_x[i];
        for (size_t first = 0; first < count; first += run)
            build_tree(slots + first, count - first < run ? count - first : run,
                       trees->ranks.other[NL_X], is_upper_child(first, level));
        nl_index *merged = sorted + (size_t)(level % 2) * count;
        nl_merge_runs(by_x, merged, count, run, nl_is_lower_rank, NULL);
        by_x = merged;
    }
    nl_free(&job->memory, sorted);
    return nl_keep_search(job, request, trees);
}

/* Within its node, a point can miss the range of y only on the half-strip's closed side. Then so do
 * all below it. */
static void report_tree(const nl_ranks *ranks, nl_query *q, const slot *root, size_t count,
                        nl_range xs, nl_range ys) {
    if (count == 0)
        return;
    tally(q->kernel, NL_NODES_VISITED, 1);
    const size_t y_rank = ranks->other[NL_X][root->x_rank], left = (count - 1) / 2;
    if (y_rank < ys.first || y_rank >= ys.end)
        return;
    if (root->x_rank >= xs.first && root->x_rank < xs.end)
        nl_query_add(q, (nl_entry){.index = ranks->point[NL_X][root->x_rank]});
    if (xs.first < root->split)
        report_tree(ranks, q, root + 1, left, xs, ys);
    if (xs.end > root->split)
        report_tree(ranks, q, root + 1 + left, count - 1 - left, xs, ys);
}

static void find(const void *structure, nl_query *q) {
    const priority_trees *trees = structure;
    const nl_ranks *ranks = &trees->ranks;
    const nl_range xs = nl_ranks_in_box(ranks, q, NL_X), ys = nl_ranks_in_box(ranks, q, NL_Y);
    if (ys.first == ys.end)
        return;
    const int level = nl_level_count((nl_index)(ys.first ^ (ys.end - 1)) | 1) - 1;
    const size_t run = (size_t)1 << level;
    for (size_t first = ys.first / run * run; first < ys.end; first += run)
        report_tree(ranks, q, trees->levels[level] + first,
                    ranks->count - first < run ? ranks->count - first : run, xs, ys);
    nl_sort_found_by_index(q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "priority-tree",
    .summary = "priority search trees, two half-strips for each box; only for box",
    .solvers = {NL_SOLVES(search, build), NL_SOLVES(box, answer)},
};
