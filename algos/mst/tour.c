#include "algos/mst/tour.h"

#include "algos/core/merge_sort.h"
#include "algos/core/sort.h"

/* A dart is an edge with a direction: 2 * edge from a, and 1 more from b. */
static nl_index tail_of(const nl_mst_request *tree, nl_index dart) {
    return dart % 2 ? tree->edges[dart / 2].b : tree->edges[dart / 2].a;
}

/* 0 for no direction at all, then 1 from straight down round to the right, and 2 for the rest. */
static int half_of(nl_point from, nl_point to) {
    return nl_same_place(from, to) ? 0 : to.x > from.x || (to.x == from.x && to.y < from.y) ? 1 : 2;
}

/* By tail, and then counter-clockwise. */
static bool is_before(void *context, nl_index first, nl_index second) {
    const nl_mst_request *tree = context;
    const nl_index tail = tail_of(tree, first);
    if (tail != tail_of(tree, second))
        return tail < tail_of(tree, second);
    const nl_point from = tree->points[tail], a = tree->points[tail_of(tree, first ^ 1)],
                   b = tree->points[tail_of(tree, second ^ 1)];
    return half_of(from, a) != half_of(from, b) ? half_of(from, a) < half_of(from, b)
                                                : nearlab_orient(from, a, b) > 0;
}

bool nl_walk_round_tree(nl_memory *memory, const nl_mst_request *given, nl_index *order) {
    nl_mst_request tree = *given;
    if (tree.count == 0)
        return true;
    const nl_index darts = 2 * (tree.count - 1);
    const nl_index *sorted = nl_sorted_indexes(memory, darts, is_before, &tree);
    nl_index *next_around = nl_allocate(memory, darts, sizeof *next_around);
    bool *is_visited = nl_allocate_zeroed(memory, tree.count, sizeof *is_visited);
    if (!sorted || !next_around || !is_visited)
        return false;
    for (nl_index i = 0, first = 0; i < darts; i++) {
        const bool is_last =
            i + 1 == darts || tail_of(&tree, sorted[i + 1]) != tail_of(&tree, sorted[i]);
        next_around[sorted[i]] = sorted[is_last ? first : i + 1];
        first = is_last ? i + 1 : first;
    }
    is_visited[ *order++ = 0] = true;
    for (nl_index steps = 0, dart = darts ? sorted[0] : 0; steps < darts;
         steps++, dart = next_around[dart ^ 1])
        if (!is_visited[tail_of(&tree, dart ^ 1)])
            is_visited[ *order++ = tail_of(&tree, dart ^ 1)] = true;
    return true;
}
