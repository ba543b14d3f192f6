/* A pair is the closest if no disc of its length, about any point, has another point inside. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/pair_rows.h"

typedef struct checker {
    disc_search search;
    const place *centre;
    nearlab_pair lowest; /* of those that are as close; or one that is closer */
    size_t ties;         /* with the given pair itself */
} checker;

static bool look_for_closer(void *context, const place *found, bool on_boundary) {
    checker *c = context;
    const nearlab_index *members = c->search.all.members;
    const bool is_own = found == c->centre;
    if (is_own && found->count == 1)
        return true;
    const nearlab_pair pair =
        pair_in_order(members[c->centre->first], members[found->first + is_own]);
    if (!on_boundary || is_lower_pair(pair, c->lowest))
        c->lowest = pair;
    c->ties += is_own ? (size_t)found->count * (found->count - 1) / 2 : found > c->centre;
    return on_boundary;
}

static void check_rows(checker *c, const point_set *set, pair_list rows, bool all_ties,
                       verdict *result) {
    disc_search *s = &c->search;
    const nearlab_pair given = c->lowest = rows.pairs[0];
    const length least = length_of_pair(&s->ruler, set, given);
    for (const nearlab_pair *pair = rows.pairs + 1; pair < rows.pairs + rows.count; pair++) {
        const length own = length_of_pair(&s->ruler, set, *pair);
        if (!is_lower_pair(pair[-1], *pair) || length_compare(&s->ruler, &own, &least) != 0)
            verdict_wrong(result, "%u,%u is out of order, or no tie of the first pair", pair->a,
                          pair->b);
    }
    for (c->centre = s->all.items; c->centre < s->all.items + s->all.count; c->centre++) {
        disc_around(s, place_coordinates(&s->all, c->centre), least);
        if (!disc_visit(s, look_for_closer, c)) {
            verdict_wrong_row(result, 0, "%u,%u is closer than %u,%u", c->lowest.a, c->lowest.b,
                              given.a, given.b);
            return;
        }
    }
    if (all_ties && c->ties != rows.count)
        verdict_wrong(result, "%zu pairs are as close, not %zu", c->ties, rows.count);
    else if (is_lower_pair(c->lowest, given))
        verdict_tie(result, "%u,%u is as long as %u,%u", c->lowest.a, c->lowest.b, given.a,
                    given.b);
}

verdict oracle_closest(const point_set *set, metric_space space, pair_list rows, bool all_ties) {
    verdict result = {0};
    arena memory = {0};
    checker c = {0};
    disc_search_init(&c.search, &memory, set, space);
    const size_t wanted = set->count < 2 ? 0 : all_ties && rows.count > 0 ? rows.count : 1;
    if (has_sound_rows(&c.search.ruler, set, rows, wanted, &result))
        check_rows(&c, set, rows, all_ties, &result);
    disc_search_clear(&c.search);
    arena_release(&memory);
    return result;
}
