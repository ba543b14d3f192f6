/* The diameter is worked out again, by rotating calipers on the oracle's own hull. */
#include "harness/oracle/hull.h"
#include "harness/oracle/pair_rows.h"

static int compare_pairs(ruler *r, const point_set *set, nearlab_pair p, nearlab_pair q) {
    const length first = length_of_pair(r, set, p), second = length_of_pair(r, set, q);
    return length_compare(r, &first, &second);
}

/* Each edge of the hull is tried with the corners that are farthest from it, which move on as the
 * edges do. */
static nearlab_pair farthest_pair(arena *memory, ruler *r, const point_set *set) {
    exact *s = &r->scratch;
    const places all = places_of(memory, set);
    size_t count;
    const nearlab_index *corners = hull_of(memory, s, &all, false, &count);
    nearlab_pair best = {0, 1};
    for (size_t edge = 0, far = 1; count > 1 && edge < count; edge++) {
        const place *from = &all.items[corners[edge]],
                    *to = &all.items[corners[(edge + 1) % count]];
        for (;; far++) {
            exact_area(s, s->total, from->at, to->at, all.items[corners[far % count]].at);
            exact_area(s, s->lift, from->at, to->at, all.items[corners[(far + 1) % count]].at);
            if (mpf_cmp(s->lift, s->total) <= 0)
                break;
        }
        for (size_t i = 0; i < 4; i++) {
            const nearlab_pair pair =
                pair_in_order(all.members[(i % 2 ? to : from)->first],
                              all.members[all.items[corners[(far + i / 2) % count]].first]);
            const int order = compare_pairs(r, set, pair, best);
            best = order > 0 || (order == 0 && is_lower_pair(pair, best)) ? pair : best;
        }
    }
    return best;
}

verdict oracle_diameter(const point_set *set, pair_list rows) {
    verdict result = {0};
    arena memory = {0};
    ruler r;
    ruler_init(&r, (metric_space){0});
    if (has_sound_rows(&r, set, rows, set->count > 1, &result)) {
        const nearlab_pair given = rows.pairs[0], right = farthest_pair(&memory, &r, set);
        if (compare_pairs(&r, set, given, right) != 0)
            verdict_wrong_row(&result, 0, "%u,%u stands where %u,%u belongs", given.a, given.b,
                              right.a, right.b);
        else if (is_lower_pair(right, given))
            verdict_tie(&result, "%u,%u is as long as %u,%u", right.a, right.b, given.a, given.b);
    }
    ruler_clear(&r);
    arena_release(&memory);
    return result;
}
