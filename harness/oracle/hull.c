#include "harness/oracle/hull.h"

#include "harness/oracle/oracle.h"

nearlab_index *hull_of(arena *memory, exact *scratch, const places *all, bool with_straight,
                       size_t *count) {
    nearlab_index *corners = arena_allocate(memory, 2 * all->count + 1, sizeof *corners);
    *count = all->count == 1;
    for (int upper = 0; upper < 2 && all->count > 1; upper++) {
        nearlab_index *chain = corners + *count;
        size_t length = 0;
        for (size_t i = 0; i < all->count; i++) {
            const size_t p = upper ? all->count - 1 - i : i;
            while (length >= 2 && exact_orient(scratch, all->items[chain[length - 2]].at,
                                               all->items[chain[length - 1]].at,
                                               all->items[p].at) < !with_straight)
                length--;
            chain[length++] = (nearlab_index)p;
        }
        *count += length - 1;
    }
    return corners;
}

verdict oracle_hull(const point_set *set, const nearlab_index *corners, size_t count) {
    verdict result = {0};
    arena memory = {0};
    exact scratch;
    exact_init(&scratch);
    const places all = places_of(&memory, set);
    size_t expected_count;
    const nearlab_index *expected = hull_of(&memory, &scratch, &all, false, &expected_count);
    if (count != expected_count)
        verdict_wrong(&result, "the hull has %zu corners, not %zu", expected_count, count);
    for (size_t i = 0; i < count && !result.wrong; i++) {
        const place *corner = &all.items[expected[i]];
        if (corners[i] >= set->count || compare_by_xy(set->points[corners[i]], corner->at) != 0)
            verdict_wrong_row(&result, i, "corner %zu is point %u, not %u", i,
                              all.members[corner->first], corners[i]);
        else if (corners[i] != all.members[corner->first])
            verdict_tie(&result, "corner %u is a duplicate of a lower point", corners[i]);
    }
    exact_clear(&scratch);
    arena_release(&memory);
    return result;
}
