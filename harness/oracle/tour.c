/* An order of all points is at most twice as long as a tree if it is that of a depth-first search:
 * each point is a child of one on the path from the first to the point before it. */
#include "harness/oracle/oracle.h"

static void check_order(arena *memory, pair_list tree, const nearlab_index *order, size_t count,
                        verdict *result) {
    nearlab_index *turn_of = arena_allocate(memory, 3 * count, sizeof *turn_of),
                  *parent = turn_of + count, *path = parent + count;
    for (nearlab_index turn = 0; turn < count; turn++) {
        if (order[turn] >= count || turn_of[order[turn]]) {
            verdict_wrong_row(result, turn, "%u is no further point", order[turn]);
            return;
        }
        turn_of[order[turn]] = turn + 1;
        parent[turn] = NEARLAB_NONE;
    }
    for (const nearlab_pair *edge = tree.pairs; edge < tree.pairs + tree.count; edge++) {
        const nearlab_index a = turn_of[edge->a] - 1, b = turn_of[edge->b] - 1;
        parent[a < b ? b : a] = a < b ? a : b;
    }
    for (nearlab_index turn = 1, depth = 1; turn < count; path[depth++] = turn++) {
        while (depth > 0 && path[depth - 1] != parent[turn])
            depth--;
        if (depth == 0) {
            verdict_wrong_row(result, turn,
                              "point %u does not follow on a walk round the spanning tree",
                              order[turn]);
            return;
        }
    }
}

verdict oracle_tour(const point_set *set, metric_space space, pair_list tree,
                    const nearlab_index *order, size_t count) {
    verdict result = oracle_mst(set, space, tree);
    arena memory = {0};
    if (count != set->count)
        verdict_wrong(&result, "there are %zu rows, not %zu", count, set->count);
    if (!result.wrong)
        check_order(&memory, tree, order, count, &result);
    arena_release(&memory);
    return result;
}
