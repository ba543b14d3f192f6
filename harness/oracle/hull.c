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

static void check_convexity(exact *scratch, const point_set *set, const nearlab_index *corners,
                            size_t count, verdict *result) {
    const nearlab_point *at = set->points;
    for (size_t i = 0; i < count; i++)
        if (corners[i] >= set->count)
            return;
    for (size_t i = 0; count > 2 && i < count && !result->wrong; i++)
        if (exact_orient(scratch, at[corners[(i + count - 1) % count]], at[corners[i]],
                         at[corners[(i + 1) % count]]) < 0)
            verdict_wrong_row(result, i, "the hull is not convex at point %u", corners[i]);
}

verdict oracle_hull(const point_set *set, const nearlab_index *corners, size_t count) {
    verdict result = {0};
    arena memory = {0};
    exact scratch;
    exact_init(&scratch);
    const places all = places_of(&memory, set);
    size_t expected_count;
    const nearlab_index *expected = hull_of(&memory, &scratch, &all, false, &expected_count);
    const nearlab_index *place_of = place_numbers(&memory, &all, set->count);
    bool *is_listed = arena_allocate(&memory, all.count, sizeof *is_listed);
    for (size_t i = 0; i < count; i++)
        if (corners[i] < set->count)
            is_listed[place_of[corners[i]]] = true;
    check_convexity(&scratch, set, corners, count, &result);
    for (size_t i = 0; i < expected_count && !result.wrong; i++)
        if (!is_listed[expected[i]])
            verdict_wrong(&result, "point %u is left outside",
                          all.members[all.items[expected[i]].first]);
    if (count != expected_count && !result.wrong)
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
