/* An order of all points is at most twice as long as a tree if it is that of a depth-first search:
 * each point is a child of one on the path from the first to the point before it. Any other order
 * is measured. */
#include "harness/oracle/pair_rows.h"

#include <math.h>

/* By point, from 0. Null unless each has one. */
static const nearlab_index *turns_of(arena *memory, const nearlab_index *order, size_t count,
                                     verdict *result) {
    nearlab_index *turn_of = arena_allocate(memory, count, sizeof *turn_of);
    memset(turn_of, 0xff, count * sizeof *turn_of);
    for (nearlab_index turn = 0; turn < count; turn++) {
        if (order[turn] >= count || turn_of[order[turn]] != NEARLAB_NONE) {
            verdict_wrong_row(result, turn, "%u is no further point", order[turn]);
            return NULL;
        }
        turn_of[order[turn]] = turn;
    }
    return turn_of;
}

/* The first turn that does not follow on a walk round the tree, or the count. */
static size_t first_stray(arena *memory, pair_list tree, const nearlab_index *turn_of,
                          size_t count) {
    nearlab_index *parent = arena_allocate(memory, 2 * count, sizeof *parent),
                  *path = parent + count;
    memset(parent, 0xff, count * sizeof *parent);
    for (const nearlab_pair *edge = tree.pairs; edge < tree.pairs + tree.count; edge++) {
        const nearlab_pair turns = pair_in_order(turn_of[edge->a], turn_of[edge->b]);
        parent[turns.b] = turns.a;
    }
    for (nearlab_index turn = 1, depth = 1; turn < count; turn++) {
        while (depth > 0 && path[depth - 1] != parent[turn])
            depth--;
        if (depth == 0)
            return turn;
        path[depth++] = turn;
    }
    return count;
}

/* On the sphere, it is in radians. */
static long double length_of_leg(const ruler *r, const point_set *set, nearlab_pair leg) {
    const long double rough = length_of_pair(r, set, leg).rough;
    return r->space.kind == SPHERE ? 2 * asinl(fminl(rough * M_PIl / 360, 1)) : rough;
}

static double times_the_tree(const point_set *set, metric_space space, pair_list tree,
                             const nearlab_index *order) {
    ruler r;
    ruler_init(&r, space);
    long double trip = 0, spanning = 0;
    for (size_t i = 0; i < set->count; i++)
        trip += length_of_leg(&r, set, (nearlab_pair){order[i], order[(i + 1) % set->count]});
    for (size_t i = 0; i < tree.count; i++)
        spanning += length_of_leg(&r, set, tree.pairs[i]);
    ruler_clear(&r);
    return trip > 0 ? (double)(trip / spanning) : 0;
}

verdict oracle_tour(const point_set *set, metric_space space, pair_list tree,
                    const nearlab_index *order, size_t count) {
    verdict result = oracle_mst(set, space, tree);
    arena memory = {0};
    if (count != set->count)
        verdict_wrong(&result, "there are %zu rows, not %zu", count, set->count);
    const nearlab_index *turn_of = result.wrong ? NULL : turns_of(&memory, order, count, &result);
    const size_t stray = turn_of ? first_stray(&memory, tree, turn_of, count) : count;
    if (stray < count) {
        const double factor = times_the_tree(set, space, tree, order), rounding = 1e-12;
        if (factor <= 2 + rounding)
            verdict_tie(&result, "it is no walk round the spanning tree, but %.4g times as long",
                        factor);
        else
            verdict_wrong_row(
                &result, stray,
                "the round trip is %.4g times as long as the spanning tree, not at most twice",
                factor);
    }
    arena_release(&memory);
    return result;
}
