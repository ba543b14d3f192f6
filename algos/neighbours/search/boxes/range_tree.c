/* `range-tree`: a balanced tree by x, in which each node holds its points sorted by y. A box's
 * range of x is the union of O(log n) nodes, and each is searched for the range of y. O(n log n)
 * memory, and O(log^2 n + a) time for a answers. It only compares coordinates.
 *
 * The tree is implicit: the nodes of level l are the runs of 2^l ranks along x.
 *
 * Section 3.3.2 of Klein, "Algorithmische Geometrie"; Bentley, "Decomposable searching problems".
 */
#include "algos/neighbours/search/boxes/ranks.h"
#include "predicates/kernel.h"

typedef struct range_tree {
    nl_ranks ranks;
    nl_index *levels[32]; /* ranks along y, ascending within each node */
} range_tree;

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    range_tree *tree = nl_allocate(&job->memory, 1, sizeof *tree);
    if (!tree || !nl_rank_points(&job->memory, request, &tree->ranks))
        return NEARLAB_NO_MEMORY;
    tree->levels[0] = tree->ranks.other[NL_X];
    for (int level = 1; level < nl_level_count(request->count); level++) {
        if (!(tree->levels[level] = nl_allocate(&job->memory, request->count, sizeof(nl_index))))
            return NEARLAB_NO_MEMORY;
        nl_merge_runs(tree->levels[level - 1], tree->levels[level], request->count,
                      (size_t)1 << (level - 1), nl_is_lower_rank, NULL);
    }
    return nl_keep_search(job, request, tree);
}

/* What is tallied is the search, and not the answers. */
static void report_node(const range_tree *tree, nl_query *q, int level, size_t node, nl_range ys) {
    const nl_index *next = tree->levels[level] + (node << level),
                   *end = next + ((size_t)1 << level);
    for (size_t left = (size_t)1 << level; left > 0; left /= 2) {
        tally(q->kernel, NL_NODES_VISITED, 1);
        next += next[left / 2] < ys.first ? (left + 1) / 2 : 0;
    }
    for (; next < end && *next < ys.end; next++)
        nl_query_add(q, (nl_entry){.index = tree->ranks.point[NL_Y][*next]});
}

static void find(const void *structure, nl_query *q) {
    const range_tree *tree = structure;
    const nl_range ys = nl_ranks_in_box(&tree->ranks, q, NL_Y);
    nl_range nodes = nl_ranks_in_box(&tree->ranks, q, NL_X);
    for (int level = 0; nodes.first < nodes.end; level++) {
        if (nodes.first % 2)
            report_node(tree, q, level, nodes.first++, ys);
        if (nodes.end % 2)
            report_node(tree, q, level, --nodes.end, ys);
        nodes = (nl_range){nodes.first / 2, nodes.end / 2};
    }
    nl_sort_found_by_index(q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "range-tree",
    .summary = "a tree by x whose nodes are sorted by y; only for box",
    .solvers = {NL_SOLVES(search, build), NL_SOLVES(box, answer)},
};
