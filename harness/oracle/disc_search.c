#include "harness/oracle/disc_search.h"

#include "datasets/generators/random.h"

#include <math.h>

enum { LEAF_PLACES = 8, WORTH_EXACT_PRUNING = 64 };

static double key_of(nearlab_point p, bool by_x) {
    return by_x ? p.x : p.y;
}

/* Hoare's selection of the middle item. */
static void split_in_half(place *items, size_t count, bool by_x) {
    random_source random = {count};
    const ptrdiff_t middle = (ptrdiff_t)count / 2;
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        const ptrdiff_t chosen = low + (ptrdiff_t)random_below(&random, (uint64_t)(high - low + 1));
        const double pivot = key_of(items[chosen].at, by_x);
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (key_of(items[i].at, by_x) < pivot)
                i++;
            while (key_of(items[j].at, by_x) > pivot)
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

static bool is_wide(const disc_search *search, nearlab_box box) {
    const double stretch = rough_stretch(&search->ruler.space, clamped(0, box.low.y, box.high.y));
    return stretch * (box.high.x - box.low.x) >= box.high.y - box.low.y;
}

static size_t node_count(const disc_search *search) {
    return 4 * search->all.count / LEAF_PLACES + 2;
}

static void build(disc_search *search, size_t node, place *items, size_t count) {
    nearlab_box box = {items[0].at, items[0].at};
    for (size_t i = 1; i < count; i++) {
        const nearlab_point p = items[i].at;
        box.low =
            (nearlab_point){p.x < box.low.x ? p.x : box.low.x, p.y < box.low.y ? p.y : box.low.y};
        box.high = (nearlab_point){p.x > box.high.x ? p.x : box.high.x,
                                   p.y > box.high.y ? p.y : box.high.y};
    }
    search->boxes[node] = box;
    if (count > LEAF_PLACES) {
        split_in_half(items, count, is_wide(search, box));
        build(search, 2 * node, items, count / 2);
        build(search, 2 * node + 1, items + count / 2, count - count / 2);
    }
}

void disc_search_init(disc_search *search, arena *memory, const point_set *set,
                      metric_space space) {
    const point_set placed = metric_places(memory, &space, set);
    *search = (disc_search){.all = places_of(memory, &placed)};
    ruler_init(&search->ruler, space);
    search->boxes = arena_allocate(memory, node_count(search), sizeof *search->boxes);
    if (search->all.count > 0)
        build(search, 1, search->all.items, search->all.count);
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

void disc_around(disc_search *search, nearlab_point centre, length radius) {
    search->centre = metric_place(&search->ruler.space, centre);
    search->radius = radius;
}

void disc_through(disc_search *search, nearlab_point centre, nearlab_point rim) {
    disc_around(search, centre, length_between(&search->ruler, centre, rim));
}

int disc_side(disc_search *search, nearlab_point p) {
    const length distance = length_between(&search->ruler, search->centre, p);
    return length_compare(&search->ruler, &distance, &search->radius);
}

/* Unless the metric wraps, the box's nearest point is a place that can be tried exactly. */
static bool misses(disc_search *search, nearlab_box box, size_t count) {
    const metric_space *space = &search->ruler.space;
    const nearlab_point nearest = {clamped(search->centre.x, box.low.x, box.high.x),
                                   clamped(search->centre.y, box.low.y, box.high.y)};
    if (compare_by_xy(nearest, search->centre) == 0)
        return false;
    return count >= WORTH_EXACT_PRUNING && !metric_wraps(space)
               ? disc_side(search, nearest) > 0
               : is_plainly_greater(rough_gap(space, search->centre, box), search->radius.rough);
}

typedef struct visit {
    disc_search *search;
    place_visitor *visitor;
    void *context;
} visit;

static bool visit_node(const visit *v, size_t node, const place *items, size_t count) {
    disc_search *search = v->search;
    const nearlab_box box = search->boxes[node];
    search->nodes_visited++;
    if ((search->ranks && is_skipped(search, search->node_ranks[node])) ||
        misses(search, box, count))
        return true;
    if (count <= LEAF_PLACES) {
        for (size_t i = 0; i < count; i++) {
            const int side = search->ranks && is_skipped(search, ranks_of(search, &items[i]))
                                 ? 1
                                 : disc_side(search, items[i].at);
            if (side <= 0 && !v->visitor(v->context, &items[i], side == 0))
                return false;
        }
        return true;
    }
    const size_t half = count / 2, first[] = {0, half}, sizes[] = {half, count - half};
    const nearlab_point lower_end = search->boxes[2 * node].high;
    const size_t near = search->centre.x > lower_end.x || search->centre.y > lower_end.y;
    return visit_node(v, 2 * node + near, items + first[near], sizes[near]) &&
           visit_node(v, 2 * node + 1 - near, items + first[1 - near], sizes[1 - near]);
}

bool disc_visit(disc_search *search, place_visitor *visitor, void *context) {
    const visit v = {search, visitor, context};
    return search->all.count == 0 || visit_node(&v, 1, search->all.items, search->all.count);
}
