/* The group's box is widened to a reach, and the points in there are set against all its queries by
 * the keys of predicates/filters/tagged_distance.h. For the k nearest, the margin is a guess from
 * the density of the points nearby.
 *
 * Invariant: a query is answered only if the reach holds its whole disc, and no two of the keys
 * that decide its answer are near a tie. */
#include "algos/neighbours/candidates.h"
#include "algos/neighbours/search/fast/group.h"
#include "predicates/filters/metric_sides.h"
#include "predicates/filters/tagged_distance.h"

/* One more than is sought, to see that it is farther; and perhaps the query itself. */
enum { MOST_KEPT = 22 };

typedef struct workspace {
    candidates near;
    const nl_cell_tree *tree;
    const nl_query_request *request;
    nl_query_group *group;
    nl_metric_kind kind;
    double scale;
    nl_box reach; /* scaled, like the coordinates */
    query_lanes own;
} workspace;

_Static_assert((int)NL_GROUP_SIZE <= (int)NL_LEAF_SIZE, "a group fits in query_lanes");

static nl_index own_index(const workspace *w, nl_index query) {
    return w->request->each_point ? w->group->first_of_batch + w->group->number[query]
                                  : NEARLAB_NONE;
}

/* A radius whose disc holds k points for nearly every query, if they are spread as in the cell:
 * over its area, or along its longer side. 0 if that would bring too many candidates. */
static double likely_radius(nl_metric_kind kind, const nl_cell *cell, nl_box queries, size_t k) {
    static const double unit_discs[NL_METRIC_COUNT] = {M_PI, 2, 4, M_PI};
    const double wanted = (double)k + 1.5 * sqrt((double)k) + 1.5;
    while (cell->parent && cell->count < 2 * wanted + NL_LEAF_SIZE)
        cell = cell->parent;
    const double width = (cell->box.high.x - cell->box.low.x) * stretch_at(kind, queries.low.y),
                 height = cell->box.high.y - cell->box.low.y;
    const double longer = nl_max(width, height), shorter = nl_min(width, height),
                 share = wanted / cell->count;
    const double radius =
        longer * nl_max(sqrt(share * (shorter / longer) / unit_discs[kind]), share / 2);
    return nl_longer_side(queries) < 16 * radius || nl_longer_side(queries) < 2 * longer ? radius
                                                                                         : 0;
}

/* The least keys of LANES queries, ascending. An insertion takes no branch. */
NL_INLINE void keep_least(nl_metric_kind kind, const workspace *w, nl_index first, int kept,
                          wide least[MOST_KEPT]) {
    const candidates *near = &w->near;
    const wide_point own = POINTS_FROM(kind, &w->own, first);
    wide held[MOST_KEPT];
#pragma GCC unroll 32
    for (int i = 0; i < kept; i++)
        held[i] = wide_of(FAR);
    for (nl_index c = 0; c < near->count; c++) {
        const wide key = wide_tagged(
            estimates_between(kind, own, POINT_AT(kind, near, c), wide_of(0)), near->label[c]);
#pragma GCC unroll 32
        for (int i = kept - 1; i > 0; i--)
            held[i] = wide_min(held[i], wide_max(held[i - 1], key));
        held[0] = wide_min(held[0], key);
    }
#pragma GCC unroll 32
    for (int i = 0; i < kept; i++)
        least[i] = held[i];
}

/* A few sizes are compiled, so that the keys stay in registers. */
NL_INLINE void keep_at_least(nl_metric_kind kind, const workspace *w, nl_index first, size_t kept,
                             wide least[MOST_KEPT]) {
    if (kept <= 2)
        keep_least(kind, w, first, 2, least);
    else if (kept <= 4)
        keep_least(kind, w, first, 4, least);
    else if (kept <= 7)
        keep_least(kind, w, first, 7, least);
    else if (kept <= 11)
        keep_least(kind, w, first, 11, least);
    else if (kept <= 14)
        keep_least(kind, w, first, 14, least);
    else
        keep_least(kind, w, first, MOST_KEPT, least);
}

/* A bit for each of LANES queries whose disc may leave the reach. */
static unsigned outreaching(const workspace *w, nl_index first, wide key) {
    const wide x = wide_load(w->own.x + first), y = wide_load(w->own.y + first);
    const wide_reach disc = wide_reach_of(w->kind, y, wide_sqrt(LIMIT_OF(key)));
    return wide_at_most(x - disc.x, wide_of(w->reach.low.x)) |
           wide_at_most(wide_of(w->reach.high.x), x + disc.x) |
           wide_at_most(y - disc.y, wide_of(w->reach.low.y)) |
           wide_at_most(wide_of(w->reach.high.y), y + disc.y);
}

static bool are_all_keys_exact(const workspace *w) {
    return w->scale == 1 &&
           keys_are_exact(w->kind, w->own.x, w->own.y, w->group->count, w->reach) &&
           keys_are_exact(w->kind, w->near.x, w->near.y, w->near.count, w->reach);
}

/* A point that asks finds itself first, unless it has a duplicate. */
static void find_nearest(const workspace *w) {
    nl_query_group *group = w->group;
    const size_t k = w->request->k, skipped = w->request->each_point, sought = k + skipped;
    const bool has_exact_keys = are_all_keys_exact(w);
    for (nl_index first = 0; first < group->count; first += LANES) {
        wide least[MOST_KEPT];
        NL_FOR_METRIC(w->kind, keep_at_least, w, first, sought + 1, least);
        unsigned unsure = outreaching(w, first, least[sought - 1]);
        for (size_t i = 0; i < (has_exact_keys ? skipped : sought); i++)
            unsure |= wide_at_most(least[i + 1], LIMIT_OF(least[i]));
        for (nl_index lane = 0; lane < LANES; lane++) {
            group->found_count[first + lane] = (nl_index)k;
            for (size_t i = 0; i < k; i++)
                group->found[first + lane][i] = tag_of(least[skipped + i][lane]);
        }
        group->answered |= (~unsure & ALL_LANES) << first;
    }
    group->answered &= (uint32_t)((UINT64_C(1) << group->count) - 1);
}

/* The keys of the candidates that may be within the radius. Returns their number, which may be more
 * than it wrote. */
NL_INLINE nl_index list_within(nl_metric_kind kind, const workspace *w, nl_index query,
                               double limit, double *keys) {
    const candidates *near = &w->near;
    const nl_index own = own_index(w, query);
    nl_index count = 0;
    for (nl_index start = 0; start < near->count; start += 64) {
        _Alignas(64) double squared[64];
        uint64_t inside = 0;
        for (nl_index c = 0; c < 64 && start + c < near->count; c += LANES) {
            const wide d = estimates_between(kind, POINTS_FROM(kind, near, start + c),
                                             POINT_AT(kind, &w->own, query), wide_of(0));
            wide_store(squared + c, d);
            inside |= (uint64_t)wide_at_most(d, wide_of(limit)) << c;
        }
        if (count + (nl_index)__builtin_popcountll(inside) > NL_GROUP_MOST_FOUND)
            return NL_GROUP_MOST_FOUND + 1;
        for (; inside; inside &= inside - 1) {
            const nl_index c = (nl_index)__builtin_ctzll(inside), label = near->label[start + c];
            keys[count] = tagged(squared[c], label);
            count += label != own;
        }
    }
    return count;
}

/* Keys differ, if only in their tags, so each one's place is the number of smaller ones. */
NL_INLINE void sort_keys(const double *keys, nl_index count, double *sorted) {
    enum { AT_ONCE = 16, VECTORS = AT_ONCE / LANES };
    for (nl_index first = 0; first < count; first += AT_ONCE) {
        wide_bits places[VECTORS] = {0};
        for (nl_index j = 0; j < count; j++)
#pragma GCC unroll 8
            for (size_t v = 0; v < VECTORS; v++)
                places[v] -= wide_of(keys[j]) < wide_load(keys + first + v * LANES);
        int64_t place[AT_ONCE];
        memcpy(place, places, sizeof place);
#pragma GCC unroll 16
        for (nl_index i = 0; i < AT_ONCE; i++)
            sorted[place[i]] = keys[first + i];
    }
}

NL_INLINE void find_within(nl_metric_kind kind, const workspace *w) {
    enum { PADDING = 16 };
    nl_query_group *group = w->group;
    const double squared =
        estimate_of_sides(w->kind, sides_of_radius(w->kind, w->request->radius * w->scale, 1));
    const double limit = LIMIT_OF(squared);
    for (nl_index query = 0; query < group->count; query++) {
        _Alignas(64) double keys[NL_GROUP_MOST_FOUND + PADDING],
            sorted[NL_GROUP_MOST_FOUND + PADDING];
        const nl_index count = list_within(kind, w, query, limit, keys);
        if (count > NL_GROUP_MOST_FOUND)
            continue;
        group->found_count[query] = count;
        if (w->request->is_by_index) { /* the batch sorts them */
            bool are_inside = true;
            for (nl_index i = 0; i < count; i++) {
                are_inside &= LIMIT_OF(keys[i]) < squared;
                group->found[query][i] = tag_of(keys[i]);
            }
            group->answered |= (uint32_t)are_inside << query;
            continue;
        }
        for (size_t i = 0; i < PADDING; i += LANES)
            wide_store(keys + count + i, wide_of(FAR));
        sort_keys(keys, count, sorted);
        /* The radius serves as one more key, which the last must be surely below. */
        sorted[count] = squared;
        bool is_sure = true;
        for (nl_index i = 0; i < count; i++) {
            is_sure &= LIMIT_OF(sorted[i]) < sorted[i + 1];
            group->found[query][i] = tag_of(sorted[i]);
        }
        group->answered |= (uint32_t)is_sure << query;
    }
}

/* `margin` is the root of an estimate. */
static bool load(workspace *w, const nl_cell *cell, const nl_point *queries, nl_index count,
                 nl_box box, double margin) {
    candidates *near = &w->near;
    const wide_reach disc =
        wide_reach_of(w->kind, wide_of(nl_max(-box.low.y, box.high.y)), wide_of(margin));
    near->reach = (nl_box){{box.low.x - disc.x[0], box.low.y - disc.y[0]},
                           {box.high.x + disc.x[0], box.high.y + disc.y[0]}};
    const double size = nl_longer_side(near->reach);
    w->scale = scale_for(size, box.low);
    near->count = 0;
    if (!suits_tagged_keys(w->kind, size, w->scale) || !gather(near, w->tree, cell, true))
        return false;
    scale_coordinates(near->x, near->y, 0, near->count, w->scale);
    complete_candidates(w->kind, near);
    w->reach =
        (nl_box){scaled_by(near->reach.low, w->scale), scaled_by(near->reach.high, w->scale)};
    for (nl_index i = 0; i < count; i++) {
        w->own.x[i] = queries[i].x * w->scale;
        w->own.y[i] = queries[i].y * w->scale;
    }
    wide_store(w->own.x + count, wide_of(w->own.x[0]));
    wide_store(w->own.y + count, wide_of(w->own.y[0]));
    find_stretches(w->kind, w->own.y, w->own.stretch, count);
    return true;
}

static bool load_group(workspace *w, const nl_cell *cell, double margin) {
    return load(w, cell, w->group->at, w->group->count, w->group->box, margin) &&
           (!w->near.has_pile || (w->request->k == 1 && !w->request->each_point));
}

void NL_WIDE(nl_search_group)(const nl_cell_tree *tree, const nl_query_request *request,
                              const nl_cell **start, nl_query_group *group) {
    const size_t sought = request->k + request->each_point;
    if (request->counts || request->k >= MOST_KEPT || sought >= MOST_KEPT)
        return;
    workspace w;
    w.request = request;
    w.group = group;
    w.tree = tree;
    w.kind = tree->metric.kind;
    const nl_cell *leaf = *start = nl_leaf_near(*start, group->at[0]);
    if (!request->k) {
        if (load_group(&w, leaf, sides_of_radius(w.kind, request->radius, 1).y))
            NL_FOR_METRIC(w.kind, find_within, &w);
        return;
    }
    const double margin = likely_radius(w.kind, leaf, group->box, sought);
    if (margin > 0 && load_group(&w, leaf, margin))
        find_nearest(&w);
}

/* The first key is the point's own, or that of one too close to tell from it. */
void NL_WIDE(nl_list_near_points)(const nl_cell_tree *tree, const nl_cell *leaf,
                                  nl_near_list *lists) {
    enum { KEPT = NL_NEAR_LABELS + 2 };
    workspace w;
    w.tree = tree;
    w.kind = tree->metric.kind;
    const double margin = likely_radius(w.kind, leaf, leaf->box, NL_NEAR_LABELS);
    if (!is_moderate(margin) ||
        !load(&w, leaf, tree->at + leaf->first, leaf->count, leaf->box, margin) || w.scale != 1)
        return;
    for (nl_index first = 0; first < leaf->count; first += LANES) {
        wide least[MOST_KEPT];
        NL_FOR_METRIC(w.kind, keep_least, &w, first, KEPT, least);
        const wide bound = BELOW_KEY(wide_min(least[KEPT - 1], wide_of(margin * margin)));
        unsigned near_ties = 0;
        for (size_t i = 0; i < NL_NEAR_LABELS; i++)
            near_ties |= wide_at_most(least[i + 1], LIMIT_OF(least[i]));
        for (nl_index lane = 0; lane < LANES && first + lane < leaf->count; lane++) {
            nl_near_list *list = &lists[first + lane];
            const nl_index own = tree->label[leaf->first + first + lane];
            for (size_t i = 0; i < NL_NEAR_LABELS; i++) {
                const nl_index label = tag_of(least[i + 1][lane]);
                list->label[i] = label == own ? tag_of(least[0][lane]) : label;
            }
            list->bound = high_bits_of(nl_max(bound[lane], 0)) & INT32_MAX;
            list->has_near_tie = near_ties >> lane & 1;
        }
    }
}
