#include "algos/neighbours/search/fast/shortlist.h"
#include "algos/spatial/turned_boxes.h"
#include "predicates/filters/metric_sides.h"

enum { MOST_RANKED = 192, MOST_KEPT_IN_ORDER = 12 };

typedef struct search {
    const nl_cell_tree *tree;
    const nl_turned_box *turned;
    nl_entry query;
    const nl_metric *metric;
    double scale; /* 1 outside the plane */
    nl_point scaled_query;
    double stretch; /* the query's */
    nl_shortlist *list;
    double limit; /* no point beyond it matters; negative once the search has given up */
    size_t k;
    size_t kept;       /* k if that is small, and otherwise 0 */
    double *least;     /* so many least estimates, ascending */
    size_t tighten_at; /* a length of the list */
} search;

NL_INLINE double gap_to(const search *s, const nl_cell *cell) {
    if (!nl_is_plane(s->metric))
        return estimate_of_sides(s->metric->kind, sides_to_box(s->metric, s->query.at, cell->box));
    if (NL_LIKELY(s->scale == 1))
        return nl_estimate_to_cell(s->turned, cell, s->query.at);
    return squared_estimate(s->scaled_query,
                            scaled_by(nl_nearest_in_box(cell->box, s->query.at), s->scale));
}

/* An insertion without branches. */
NL_INLINE void note_estimate(search *s, double estimate) {
    for (size_t i = 0; i < s->kept; i++) {
        const double held = s->least[i];
        s->least[i] = nl_min(held, estimate);
        estimate = nl_max(held, estimate);
    }
}

static void drop_those_beyond(nl_shortlist *list, double limit) {
    nl_index kept = 0;
    for (nl_index i = 0; i < list->count; i++) {
        list->position[kept] = list->position[i];
        list->estimate[kept] = list->estimate[i];
        kept += list->estimate[i] <= limit;
    }
    list->count = kept;
}

/* The list must end in a vector of NaN. */
NL_INLINE nl_index count_at_most(const nl_shortlist *list, double limit) {
    nl_index count = 0;
    for (nl_index i = 0; i < list->count; i += LANES)
        count += (nl_index)__builtin_popcount(
            wide_at_most(wide_load(list->estimate + i), wide_of(limit)));
    return count;
}

/* For a large k: bisection finds an estimate that not many more than k are within. */
static void tighten(search *s) {
    enum { STEPS = 7 };
    nl_shortlist *list = s->list;
    double low = 0, high = 0;
    for (nl_index i = 0; i < list->count; i++)
        high = nl_max(high, list->estimate[i]);
    wide_store(list->estimate + list->count, wide_of((double)NAN));
    for (int step = 0; step < STEPS; step++) {
        const double middle = low / 2 + high / 2;
        *(count_at_most(list, middle) >= s->k ? &high : &low) = middle;
    }
    s->limit = nl_min(SURELY_BEYOND_IN(s->metric->kind, high), s->limit);
    drop_those_beyond(list, s->limit);
    s->tighten_at = list->count + s->k / 4;
}

NL_INLINE void scan_range(search *s, nl_index first, nl_index length) {
    _Alignas(64) double estimates[NL_LEAF_SIZE];
    uint64_t near = 0;
    for (nl_index i = 0; i < length; i += LANES) {
        wide x, y;
        wide_load_points(s->tree->at + first + i, &x, &y);
        const wide dx = x * s->scale - s->scaled_query.x, dy = y * s->scale - s->scaled_query.y;
        const wide estimate = nl_is_plane(s->metric)
                                  ? dx * dx + dy * dy
                                  : wide_estimate_from(s->metric, s->query.at, s->stretch, x, y);
        wide_store(estimates + i, estimate);
        near |= (uint64_t)wide_at_most(estimate, wide_of(s->limit)) << i;
    }
    nl_shortlist *list = s->list;
    nl_index count = list->count;
    for (near &= (UINT64_C(1) << length) - 1; near; near &= near - 1) {
        const nl_index i = (nl_index)__builtin_ctzll(near);
        if (s->query.index != NEARLAB_NONE && s->tree->label[first + i] == s->query.index)
            continue;
        list->estimate[count] = estimates[i];
        list->position[count++] = first + i;
        note_estimate(s, estimates[i]);
    }
    list->count = count;
    if (count > NL_SHORTLIST_ROOM)
        s->limit = -1;
    else if (s->kept)
        s->limit = nl_min(SURELY_BEYOND_IN(s->metric->kind, s->least[s->kept - 1]), s->limit);
    else if (count >= s->tighten_at)
        tighten(s);
}

NL_INLINE void spend(search *s, size_t cost) {
    nl_shortlist *list = s->list;
    list->cost += cost;
    if (list->cost > list->most_cost + (s->k ? 0 : list->count))
        s->limit = -1;
}

/* Of many equal points, only the k lowest indexes and the query's own can matter. */
NL_INLINE void scan_leaf(search *s, const nl_cell *leaf) {
    const nl_index length =
        leaf->count > NL_LEAF_SIZE && s->k && s->k < leaf->count ? (nl_index)s->k + 1 : leaf->count;
    spend(s, NL_LEAF_COST);
    for (nl_index done = 0; done < length && s->limit >= 0; done += NL_LEAF_SIZE)
        scan_range(s, leaf->first + done,
                   length - done < NL_LEAF_SIZE ? length - done : NL_LEAF_SIZE);
}

/* The nearer child first. The other waits with its gap, as the limit may shrink meanwhile. */
NL_INLINE void visit(search *s, const nl_cell *cell) {
    struct {
        const nl_cell *cell;
        double gap;
    } pending[NL_MAX_PART_DEPTH];
    for (size_t count = 0;; cell = pending[--count].cell) {
        while (cell && cell->children) {
            spend(s, 1);
            const double gaps[] = {gap_to(s, &cell->children[0]), gap_to(s, &cell->children[1])};
            const bool near = gaps[1] < gaps[0];
            pending[count].cell = &cell->children[!near];
            pending[count].gap = gaps[!near];
            count += gaps[!near] <= s->limit;
            cell = gaps[near] <= s->limit ? &cell->children[near] : NULL;
        }
        if (cell)
            scan_leaf(s, cell);
        while (count > 0 && pending[count - 1].gap > s->limit)
            count--;
        if (count == 0)
            return;
    }
}

/* No other cell has a point strictly inside this one's box. */
NL_INLINE bool holds_all_that_matters(const search *s, nl_box box) {
    const nl_point p = s->scaled_query;
    if (s->metric->kind == NL_SPHERE) {
        const wide_reach disc =
            wide_reach_of(NL_SPHERE, wide_of(p.y), wide_of(sqrt(nl_max(s->limit, DBL_MIN))));
        return nl_box_surrounds(
            box, (nl_box){{p.x - disc.x[0], p.y - disc.y[0]}, {p.x + disc.x[0], p.y + disc.y[0]}});
    }
    box = (nl_box){scaled_by(box.low, s->scale), scaled_by(box.high, s->scale)};
    const double margin = nl_min(nl_min(p.x - box.low.x, box.high.x - p.x),
                                 nl_min(p.y - box.low.y, box.high.y - p.y));
    return (margin > 0) & (margin * margin > s->limit);
}

/* A point's rank is the number of those that it is not surely nearer than. With a near tie the
 * ranks add up to too much, and nothing is moved. */
NL_INLINE bool order_by_rank(nl_metric_kind kind, nl_shortlist *list) {
    const nl_index count = list->count;
    if (count > MOST_RANKED)
        return false;
    nl_index position[MOST_RANKED], total = 0;
    double estimate[MOST_RANKED];
    wide_store(list->estimate + count, wide_of((double)NAN));
    for (nl_index i = 0; i < count; i++) {
        const nl_index rank = count_at_most(list, SURELY_BEYOND_IN(kind, list->estimate[i]));
        position[rank - 1] = list->position[i];
        estimate[rank - 1] = list->estimate[i];
        total += rank;
    }
    if (2 * total != count * (count + 1))
        return false;
    for (nl_index i = 0; i < count; i++) {
        list->position[i] = position[i];
        list->estimate[i] = estimate[i];
    }
    return true;
}

NL_INLINE bool make_shortlist(const nl_metric *metric, const nl_cell_tree *tree,
                              const nl_query_request *request, nl_entry query,
                              const nl_cell **start, nl_shortlist *list) {
    double least[MOST_KEPT_IN_ORDER];
    search s;
    s.least = least;
    s.tree = tree;
    s.turned = tree->turned;
    s.query = query;
    s.list = list;
    s.k = request->k;
    s.tighten_at = s.k > MOST_KEPT_IN_ORDER ? s.k : SIZE_MAX;
    s.kept = s.k <= MOST_KEPT_IN_ORDER ? s.k : 0;
    s.metric = metric;
    const nl_metric_kind kind = metric->kind;
    const nl_cell *cell = *start = nl_first_leaf(tree, s.turned, *start, query.at);
    const nl_cell *around = cell->parent ? cell->parent : cell;
    s.scale = scale_for(s.k ? nl_longer_side(nl_box_with(around->box, query.at)) : request->radius,
                        query.at);
    list->cost = 0;
    list->count = NL_SHORTLIST_ROOM + 1;
    if (!nl_is_plane(metric) && s.scale != 1)
        return false;
    s.scaled_query = scaled_by(query.at, s.scale);
    s.stretch = stretch_at(kind, query.at.y);
    list->squared_radius =
        estimate_of_sides(kind, sides_of_radius(kind, request->radius * s.scale, 1));
    s.limit = SURELY_BEYOND_IN(kind, list->squared_radius);
    for (size_t i = 0; i < s.kept; i++)
        s.least[i] = HUGE_VAL;
    list->count = 0;
    scan_leaf(&s, cell);
    for (; cell->parent && !holds_all_that_matters(&s, cell->box); cell = cell->parent)
        if (gap_to(&s, nl_sibling(cell)) <= s.limit)
            visit(&s, nl_sibling(cell));
    if (s.limit < 0)
        return false;
    if (s.k > MOST_KEPT_IN_ORDER && list->count > s.k)
        tighten(&s);
    drop_those_beyond(list, s.limit);
    list->is_ordered = !request->is_by_index && order_by_rank(kind, list);
    return true;
}

bool NL_WIDE(nl_make_shortlist)(const nl_cell_tree *tree, const nl_query_request *request,
                                nl_entry query, const nl_cell **start, nl_shortlist *list) {
    return nl_is_plane(&tree->metric)
               ? make_shortlist(&nl_plane, tree, request, query, start, list)
               : make_shortlist(&tree->metric, tree, request, query, start, list);
}
