/* A spanning tree whose edges ascend is minimal if Kruskal's method could have chosen each: no
 * shorter pair leaves either of the two components that it joins. It is enough to search from the
 * smaller one, since any two points come together in some join.
 *
 * The points are ranked so that each component is a range of ranks, which the search passes over.
 */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/pair_rows.h"

/* A list of points, from `first` along `next`. */
typedef struct component {
    nearlab_index first, last, count;
} component;

typedef struct checker {
    arena memory;
    const point_set *set;
    pair_list rows;
    disc_search search;
    nearlab_index *place_of, *next, *ranks; /* by point */
    component *smaller;                     /* by row */
    nearlab_index centre;
    nearlab_pair best; /* a pair that should have come before the row, or else the row's own */
    verdict result;
} checker;

static nearlab_index lowest_equal(const checker *c, nearlab_index point) {
    const places *all = &c->search.all;
    return all->members[all->items[c->place_of[point]].first];
}

static void check_order(checker *c) {
    const size_t duplicates = c->set->count - c->search.all.count;
    length before = {0};
    for (size_t row = 0; row < c->rows.count; row++) {
        const nearlab_pair *pair = &c->rows.pairs[row];
        const length own = length_of_pair(&c->search.ruler, c->set, *pair);
        const int order = row ? length_compare(&c->search.ruler, &own, &before) : 1;
        if (order < 0 || (row < duplicates && c->place_of[pair->a] != c->place_of[pair->b]))
            verdict_wrong_row(&c->result, row, "%u,%u is out of the order of lengths", pair->a,
                              pair->b);
        else if (order == 0 && is_lower_pair(*pair, pair[-1]))
            verdict_tie(&c->result, "%u,%u is as long as %u,%u", pair->a, pair->b, pair[-1].a,
                        pair[-1].b);
        else if (row < duplicates && pair->a != lowest_equal(c, pair->a))
            verdict_tie(&c->result, "%u is as near to %u as %u", lowest_equal(c, pair->a), pair->b,
                        pair->a);
        before = own;
    }
}

/* The smaller component takes the other's number, point by point, and goes at the end of its list.
 */
static void rank_points(checker *c) {
    const size_t count = c->set->count;
    component *all = arena_allocate(&c->memory, count, sizeof *all);
    nearlab_index *number = c->ranks;
    for (nearlab_index i = 0; i < count; i++)
        all[number[i] = i] = (component){i, i, 1};
    for (size_t row = 0; row < c->rows.count; row++) {
        const nearlab_pair pair = c->rows.pairs[row];
        component *a = &all[number[pair.a]], *b = &all[number[pair.b]];
        if (a == b) {
            verdict_wrong_row(&c->result, row, "%u,%u closes a cycle", pair.a, pair.b);
            return;
        }
        component *larger = a->count < b->count ? b : a;
        const component smaller = c->smaller[row] = *(larger == a ? b : a);
        for (nearlab_index i = 0, point = smaller.first; i < smaller.count;
             i++, point = c->next[point])
            number[point] = number[larger->first];
        c->next[larger->last] = smaller.first;
        *larger = (component){larger->first, smaller.last, larger->count + smaller.count};
    }
    for (nearlab_index rank = 0, point = all[number[0]].first; rank < count; point = c->next[point])
        c->ranks[point] = rank++;
}

static bool look_for_shorter(void *context, const place *found, bool on_boundary) {
    checker *c = context;
    const nearlab_pair pair = pair_in_order(c->centre, c->search.all.members[found->first]);
    if (!on_boundary || is_lower_pair(pair, c->best))
        c->best = pair;
    return on_boundary;
}

static void check_join(checker *c, size_t row) {
    const component side = c->smaller[row];
    const nearlab_pair given = c->best = c->rows.pairs[row];
    const length own = length_of_pair(&c->search.ruler, c->set, given);
    c->search.skipped = (rank_range){c->ranks[side.first], c->ranks[side.last]};
    c->centre = side.first;
    for (nearlab_index i = 0; i < side.count; i++, c->centre = c->next[c->centre]) {
        disc_around(&c->search, coordinates_of(c->set, c->centre), own);
        if (c->centre == lowest_equal(c, c->centre) &&
            !disc_visit(&c->search, look_for_shorter, c)) {
            verdict_wrong_row(&c->result, row,
                              "%u,%u is shorter than %u,%u, and should come before it", c->best.a,
                              c->best.b, given.a, given.b);
            return;
        }
    }
    if (is_lower_pair(c->best, given))
        verdict_tie(&c->result, "%u,%u is as long as %u,%u", c->best.a, c->best.b, given.a,
                    given.b);
}

static void check_tree(checker *c) {
    const size_t count = c->set->count;
    c->place_of = place_numbers(&c->memory, &c->search.all, count);
    c->next = arena_allocate(&c->memory, count, sizeof *c->next);
    c->ranks = arena_allocate(&c->memory, count, sizeof *c->ranks);
    c->smaller = arena_allocate(&c->memory, count, sizeof *c->smaller);
    check_order(c);
    rank_points(c);
    if (c->result.wrong)
        return;
    disc_search_rank(&c->search, &c->memory, c->ranks);
    for (size_t row = count - c->search.all.count; row < c->rows.count; row++)
        check_join(c, row);
}

verdict oracle_mst(const point_set *set, metric_space space, pair_list rows) {
    checker c = {.set = set, .rows = rows};
    disc_search_init(&c.search, &c.memory, set, space);
    if (has_sound_rows(&c.search.ruler, set, rows, set->count ? set->count - 1 : 0, &c.result))
        check_tree(&c);
    disc_search_clear(&c.search);
    arena_release(&c.memory);
    return c.result;
}
