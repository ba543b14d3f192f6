#include "harness/oracle/disc_search.h"

#include "datasets/generators/random.h"

#include <math.h>

enum { LEAF_PLACES = 8, WORTH_EXACT_PRUNING = 64 };

static double key_of(const places *all, const place *item, size_t axis) {
    return place_coordinates(all, item)[axis];
}

/* Hoare's selection of the middle item. */
static void split_in_half(const places *all, place *items, size_t count, size_t axis) {
    random_source random = {count};
    const ptrdiff_t middle = (ptrdiff_t)count / 2;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        const ptrdiff_t chosen = low + (ptrdiff_t)random_below(&random, (uint64_t)(high - low + 1));
        const double pivot = key_of(all, &items[chosen], axis);
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (key_of(all, &items[i], axis) < pivot)
                i++;
            while (key_of(all, &items[j], axis) > pivot)
                j--;
            if (i <= j) {
                const place held = items[i];
                items[i++] = items[j];
                items[j--] = held;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static double clamped(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

static double *lows_of(const disc_search *search, size_t node) {
    return search->boxes + 2 * node * search->all.dimension;
}

static double *highs_of(const disc_search *search, size_t node) {
    return lows_of(search, node) + search->all.dimension;
}

static size_t widest_axis(const disc_search *search, const double *lows, const double *highs) {
    const metric_space *space = &search->ruler.space;
    const double stretch =
        space->kind == SPHERE ? rough_stretch(space, clamped(0, lows[1], highs[1])) : 1;
    double width = stretch * (highs[0] - lows[0]);
    size_t widest = 0;
    for (size_t axis = 1; axis < search->all.dimension; axis++) {
        widest = highs[axis] - lows[axis] > width ? axis : widest;
        width = fmax(width, highs[axis] - lows[axis]);
    }
    return widest;
}

static size_t node_count(const disc_search *search) {
    return 4 * search->all.count / LEAF_PLACES + 2;
}

static void build(disc_search *search, size_t node, place *items, size_t count) {
    double *lows = lows_of(search, node), *highs = highs_of(search, node);
    for (size_t i = 0; i < count; i++) {
        const double *p = place_coordinates(&search->all, &items[i]);
        for (size_t axis = 0; axis < search->all.dimension; axis++) {
            lows[axis] = i == 0 || p[axis] < lows[axis] ? p[axis] : lows[axis];
            highs[axis] = i == 0 || p[axis] > highs[axis] ? p[axis] : highs[axis];
        }
    }
    if (count > LEAF_PLACES) {
        search->axes[node] = (uint16_t)widest_axis(search, lows, highs);
        split_in_half(&search->all, items, count, search->axes[node]);
        build(search, 2 * node, items, count / 2);
        build(search, 2 * node + 1, items + count / 2, count - count / 2);
    }
}

/* In the tree's order, which the caches prefer. */
static void gather_coordinates(arena *memory, const places *all) {
    const point_set copy = points_allocate(memory, all->count, all->dimension);
    for (size_t p = 0; p < all->count; p++)
        all->items[p].coordinates = memcpy(coordinates_of(&copy, p), all->items[p].coordinates,
                                           all->dimension * sizeof(double));
}

void disc_search_init(disc_search *search, arena *memory, const point_set *set,
                      metric_space space) {
    const point_set placed = metric_places(memory, &space, set);
    *search = (disc_search){.all = places_of(memory, &placed)};
    ruler_init(&search->ruler, space);
    search->boxes =
        arena_allocate(memory, node_count(search), 2 * search->all.dimension * sizeof(double));
    search->axes = arena_allocate(memory, node_count(search), sizeof *search->axes);
    search->centre = arena_allocate(memory, search->all.dimension, sizeof(double));
    search->nearest = arena_allocate(memory, search->all.dimension, sizeof(double));
    if (search->all.count > 0)
        build(search, 1, search->all.items, search->all.count);
    if (search->all.dimension != 2)
        gather_coordinates(memory, &search->all);
}

void disc_search_clear(disc_search *search) {
    ruler_clear(&search->ruler);
}

static rank_range ranks_of(const disc_search *search, const place *item) {
    const nearlab_index rank = search->ranks[search->all.members[item->first]];
    return (rank_range){rank, rank};
}

static rank_range spanning(rank_range a, rank_range b) {
    return (rank_range){a.first < b.first ? a.first : b.first, a.last > b.last ? a.last : b.last};
}

static rank_range rank_node(disc_search *search, size_t node, const place *items, size_t count) {
    rank_range ranks = ranks_of(search, items);
    if (count > LEAF_PLACES)
        ranks = spanning(rank_node(search, 2 * node, items, count / 2),
                         rank_node(search, 2 * node + 1, items + count / 2, count - count / 2));
    for (size_t i = 1; count <= LEAF_PLACES && i < count; i++)
        ranks = spanning(ranks, ranks_of(search, &items[i]));
    return search->node_ranks[node] = ranks;
}

void disc_search_rank(disc_search *search, arena *memory, const nearlab_index *ranks) {
    search->ranks = ranks;
    search->node_ranks = arena_allocate(memory, node_count(search), sizeof *search->node_ranks);
    rank_node(search, 1, search->all.items, search->all.count);
}

static bool is_skipped(const disc_search *search, rank_range ranks) {
    return ranks.first >= search->skipped.first && ranks.last <= search->skipped.last;
}

void disc_around(disc_search *search, const double *centre, length radius) {
    metric_place(&search->ruler.space, centre, search->centre);
    search->radius = radius;
}

void disc_through(disc_search *search, const double *centre, const double *rim) {
    disc_around(search, centre, length_between(&search->ruler, centre, rim));
}

int disc_side(disc_search *search, const double *p) {
    const length distance = length_between(&search->ruler, search->centre, p);
    return length_compare(&search->ruler, &distance, &search->radius);
}

/* Unless the metric wraps, the box's nearest point is a place that can be tried exactly. */
static bool misses(disc_search *search, size_t node, size_t count) {
    const metric_space *space = &search->ruler.space;
    const double *lows = lows_of(search, node), *highs = highs_of(search, node);
    const double gap = rough_gap(space, search->centre, lows, highs);
    if (is_plainly_greater(gap, search->radius.rough))
        return true;
    if (count < WORTH_EXACT_PRUNING || metric_wraps(space) || gap == 0 ||
        is_plainly_greater(search->radius.rough, gap))
        return false;
    for (size_t axis = 0; axis < search->all.dimension; axis++)
        search->nearest[axis] = clamped(search->centre[axis], lows[axis], highs[axis]);
    return disc_side(search, search->nearest) > 0;
}

typedef struct visit {
    disc_search *search;
    place_visitor *visitor;
    void *context;
} visit;

static bool visit_node(const visit *v, size_t node, const place *items, size_t count) {
    disc_search *search = v->search;
    search->nodes_visited++;
    if ((search->ranks && is_skipped(search, search->node_ranks[node])) ||
        misses(search, node, count))
        return true;
    if (count <= LEAF_PLACES) {
        for (size_t i = 0; i < count; i++) {
            const int side = search->ranks && is_skipped(search, ranks_of(search, &items[i]))
                                 ? 1
                                 : disc_side(search, place_coordinates(&search->all, &items[i]));
            if (side <= 0 && !v->visitor(v->context, &items[i], side == 0))
                return false;
        }
        return true;
    }
    const size_t half = count / 2, first[] = {0, half}, sizes[] = {half, count - half};
    const size_t axis = search->axes[node],
                 near = search->centre[axis] > highs_of(search, 2 * node)[axis];
    return visit_node(v, 2 * node + near, items + first[near], sizes[near]) &&
           visit_node(v, 2 * node + 1 - near, items + first[1 - near], sizes[1 - near]);
}

bool disc_visit(disc_search *search, place_visitor *visitor, void *context) {
    const visit v = {search, visitor, context};
    return search->all.count == 0 || visit_node(&v, 1, search->all.items, search->all.count);
}
