/* First the leaf's points are set against each other. That bounds each one's distance, and so gives
 * a box, the reach, beyond which nothing matters. The other points in the reach are gathered, going
 * up the tree from the leaf, and set against the leaf's too.
 *
 * Each point keeps its two least keys. predicates/filters/tagged_distance.h shows that the reach
 * holds every true nearest neighbour, and when the least key is surely the nearest. Otherwise there
 * is a near tie. On a lattice the keys are exact and have settled it; else it goes to look_closer,
 * and what that leaves to settle_tie. */
#include "algos/neighbours/candidates.h"
#include "algos/neighbours/fast_leaf.h"
#include "predicates/filters/equal_distance.h"
#include "predicates/filters/tagged_distance.h"

typedef struct workspace {
    candidates near; /* the leaf's own points come first */
    query_lanes own;
    _Alignas(64) double best[NL_LEAF_SIZE], second[NL_LEAF_SIZE];
} workspace;

/* Read from the right offset, this adds FAR to a point's distance from itself. */
static const double self_penalty[2 * CANDIDATE_ROOM] = {[CANDIDATE_ROOM] = FAR};

NL_INLINE wide penalty_of(size_t first_lane, size_t other) {
    return wide_load(&self_penalty[CANDIDATE_ROOM + first_lane - other]);
}

/* Keeps the two least keys of some vectors of queries among the candidates from `first` on. */
NL_INLINE void compare_vectors(nl_metric_kind kind, workspace *w, nl_index query, nl_index vectors,
                               nl_index first, bool among_themselves) {
    enum { MOST_VECTORS = 2 };
    const candidates *near = &w->near;
    wide_point own[MOST_VECTORS];
    wide best[MOST_VECTORS], second[MOST_VECTORS];
#pragma GCC unroll 2
    for (nl_index v = 0, q = query; v < vectors; v++, q += LANES) {
        own[v] = POINTS_FROM(kind, &w->own, q);
        best[v] = among_themselves ? wide_of(FAR) : wide_load(w->best + q);
        second[v] = among_themselves ? wide_of(FAR) : wide_load(w->second + q);
    }
    for (size_t c = first, end = near->count; c < end; c++) {
#pragma GCC unroll 2
        for (nl_index v = 0; v < vectors; v++) {
            const wide penalty = among_themselves ? penalty_of(query + v * LANES, c) : wide_of(0);
            const wide key = wide_tagged(
                estimates_between(kind, own[v], POINT_AT(kind, near, c), penalty), near->label[c]);
            second[v] = wide_min(second[v], wide_max(best[v], key));
            best[v] = wide_min(best[v], key);
        }
    }
#pragma GCC unroll 2
    for (nl_index v = 0, q = query; v < vectors; v++, q += LANES) {
        wide_store(w->best + q, best[v]);
        wide_store(w->second + q, second[v]);
    }
}

/* Two vectors share the loads of each candidate. */
NL_INLINE void compare_all(nl_metric_kind kind, workspace *w, nl_index queries, nl_index first,
                           bool among_themselves) {
    nl_index q = 0;
    for (; q + LANES < queries; q += 2 * LANES)
        compare_vectors(kind, w, q, 2, first, among_themselves);
    if (q < queries)
        compare_vectors(kind, w, q, 1, first, among_themselves);
}

/* Spare lanes repeat the last point, which they then find at distance 0, so they reach nothing. */
NL_INLINE void load_leaf(nl_metric_kind kind, workspace *w, const nl_leaf_search *search,
                         const nl_cell *leaf, double scale) {
    const nl_point *at = search->tree->at + leaf->first;
    const nl_index *label = search->tree->label + leaf->first;
    w->near.count = leaf->count;
    for (nl_index i = 0; i < leaf->count; i++) {
        w->near.x[i] = w->own.x[i] = at[i].x * scale;
        w->near.y[i] = w->own.y[i] = at[i].y * scale;
        w->near.label[i] = label[i];
        __builtin_prefetch(&search->nearest[label[i]], 1);
    }
    for (nl_index spare = leaf->count; spare < leaf->count + 2 * LANES; spare += LANES) {
        wide_store(w->own.x + spare, wide_of(w->own.x[leaf->count - 1]));
        wide_store(w->own.y + spare, wide_of(w->own.y[leaf->count - 1]));
    }
    find_stretches(kind, w->own.y, w->own.stretch, leaf->count + LANES);
    if (kind == NL_SPHERE)
        memcpy(w->near.stretch, w->own.stretch, leaf->count * sizeof *w->own.stretch);
}

/* Undoing the scale may round, but that is monotonic and so passes no double. */
NL_INLINE nl_box reach_of(nl_metric_kind kind, const workspace *w, nl_index queries, double scale) {
    wide left = wide_of(DBL_MAX), bottom = left, right = left,
         top = left; /* the last two negated */
    for (nl_index q = 0; q < queries; q += LANES) {
        const wide x = wide_load(w->own.x + q), y = wide_load(w->own.y + q);
        const wide_reach reach =
            wide_reach_of(kind, y, wide_sqrt(LIMIT_OF(wide_load(w->best + q))));
        left = wide_min(left, x - reach.x);
        bottom = wide_min(bottom, y - reach.y);
        right = wide_min(right, -x - reach.x);
        top = wide_min(top, -y - reach.y);
    }
    return (nl_box){scaled_by((nl_point){wide_least(left), wide_least(bottom)}, 1 / scale),
                    scaled_by((nl_point){wide_least(right), wide_least(top)}, -1 / scale)};
}

/* Without tags the keys are estimates. Only those that are not surely beyond the least can win,
 * and they are compared exactly. */
NL_INLINE nl_index settle_tie(nl_metric_kind kind, const candidates *near,
                              const nl_leaf_search *search, nl_kernel *kernel, nl_index query,
                              bool exact) {
    const nl_point p = {near->x[query], near->y[query]};
    _Alignas(64) double squared[CANDIDATE_ROOM];
    wide least = wide_of(FAR);
    for (nl_index c = 0; c < near->count; c += LANES) {
        const wide d = estimates_between(kind, POINTS_FROM(kind, near, c),
                                         POINT_AT(kind, near, query), penalty_of(c, query));
        wide_store(squared + c, d);
        least = wide_min(least, d);
    }
    const wide limit = wide_of(SURELY_BEYOND_IN(kind, wide_least(least)));
    nl_entry best = {.index = NEARLAB_NONE};
    for (nl_index start = 0; start < near->count; start += 64) {
        uint64_t close = 0;
        for (nl_index c = start; c < near->count && c < start + 64; c += LANES)
            close |= (uint64_t)wide_at_most(wide_load(squared + c), limit) << (c - start);
        for (; close; close &= close - 1) {
            const nl_index c = start + (nl_index)__builtin_ctzll(close);
            const nl_entry rival = {{near->x[c], near->y[c]}, near->label[c]};
            if (best.index != NEARLAB_NONE && is_mirror_image(kind, p, rival.at, best.at, exact))
                best.index = rival.index < best.index ? rival.index : best.index;
            else if (best.index == NEARLAB_NONE || search->ranks_before(kernel, p, &rival, &best))
                best = rival;
        }
    }
    return best.index;
}

/* A second look at two vectors of queries, with estimates that no tag has cut short. It tells apart
 * nearly all that differ by the rounding of the coordinates, as on a turned grid. Returns a bit for
 * each query that it has answered. */
NL_INLINE uint32_t look_closer(nl_metric_kind kind, const workspace *w,
                               const nl_leaf_search *search, nl_index first, uint32_t wanted) {
    const candidates *near = &w->near;
    wide_point own[2];
    wide best[2], second[2], tags[2];
#pragma GCC unroll 2
    for (size_t v = 0; v < 2; v++) {
        own[v] = POINTS_FROM(kind, &w->own, first + v * LANES);
        best[v] = second[v] = tags[v] = wide_of(FAR);
    }
    for (size_t c = 0, end = near->count; c < end; c++) {
#pragma GCC unroll 2
        for (size_t v = 0; v < 2; v++) {
            const wide estimate = estimates_between(kind, own[v], POINT_AT(kind, near, c),
                                                    penalty_of(first + v * LANES, c));
            tags[v] = wide_choose(estimate < best[v], wide_tags(near->label[c]), tags[v]);
            second[v] = wide_min(second[v], wide_max(best[v], estimate));
            best[v] = wide_min(best[v], estimate);
        }
    }
    double nearest[2 * LANES];
    wide_store(nearest, tags[0]);
    wide_store(nearest + LANES, tags[1]);
    const uint32_t sure =
        wanted & ~(wide_at_most(second[0], SURELY_BEYOND_IN(kind, best[0])) |
                   wide_at_most(second[1], SURELY_BEYOND_IN(kind, best[1])) << LANES);
    for (uint32_t left = sure; left; left &= left - 1)
        search->nearest[near->label[first + (nl_index)__builtin_ctz(left)]] =
            tag_of(nearest[__builtin_ctz(left)]);
    return sure;
}

/* Returns a bit for each query whose two keys are too close to tell. */
NL_INLINE uint32_t answer(const workspace *w, const nl_leaf_search *search, nl_index queries) {
    uint64_t tied = 0;
    for (nl_index q = 0; q < queries; q += LANES)
        tied |= (uint64_t)wide_at_most(wide_load(w->second + q), LIMIT_OF(wide_load(w->best + q)))
                << q;
    for (nl_index q = 0; q < queries; q++)
        search->nearest[w->near.label[q]] = tag_of(w->best[q]);
    return (uint32_t)(tied & ((UINT64_C(1) << queries) - 1));
}

NL_INLINE void settle_ties(nl_metric_kind kind, workspace *w, const nl_leaf_search *search,
                           nl_kernel *kernel, uint32_t tied) {
    candidates *near = &w->near;
    if (keys_are_exact(kind, near->x, near->y, near->count, near->reach))
        return;
    for (nl_index first = 0; first < NL_LEAF_SIZE; first += 2 * LANES) {
        const uint32_t wanted = tied >> first & ((1U << 2 * LANES) - 1);
        if (!(wanted & (wanted - 1)))
            continue;
        const uint32_t settled = look_closer(kind, w, search, first, wanted);
        tied &= ~(settled << first);
        if (2 * __builtin_popcount(settled) < __builtin_popcount(wanted))
            break; /* these ties are too close for it */
    }
    const bool exact = differences_are_exact(near->reach.low.x, near->reach.high.x) &&
                       differences_are_exact(near->reach.low.y, near->reach.high.y);
    for (; tied; tied &= tied - 1) {
        const nl_index q = (nl_index)__builtin_ctz(tied);
        search->nearest[near->label[q]] = settle_tie(kind, near, search, kernel, q, exact);
    }
}

NL_INLINE uint32_t search_leaf(nl_metric_kind kind, workspace *w, const nl_leaf_search *search,
                               nl_kernel *kernel, const nl_cell *leaf) {
    const uint32_t all = (uint32_t)((UINT64_C(1) << leaf->count) - 1);
    const double size = nl_longer_side(leaf->box), scale = scale_for(size, leaf->box.low);
    if (!suits_tagged_keys(kind, size, scale) || !is_unwrapped(&search->tree->metric, leaf->box))
        return all;
    load_leaf(kind, w, search, leaf, scale);
    compare_all(kind, w, leaf->count, 0, true);
    w->near.reach = reach_of(kind, w, leaf->count, scale);
    if (!gather(&w->near, search->tree, leaf, false))
        return all;
    scale_coordinates(w->near.x, w->near.y, leaf->count, w->near.count, scale);
    complete_candidates(kind, &w->near);
    compare_all(kind, w, leaf->count, leaf->count, false);
    const uint32_t tied = answer(w, search, leaf->count);
    if (NL_LIKELY(!tied) || scale != 1) /* the kernel takes only the points themselves */
        return tied;
    settle_ties(kind, w, search, kernel, tied);
    return 0;
}

uint32_t NL_WIDE(nl_search_leaf)(const nl_leaf_search *search, nl_kernel *kernel,
                                 const nl_cell *leaf) {
    workspace w;
    return NL_FOR_METRIC(search->tree->metric.kind, search_leaf, &w, search, kernel, leaf);
}
