/* A neighbour is right if no other point is in the disc that reaches it. The search stops at the
 * first that is, so wrong answers cost no more than right ones. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/oracle.h"

typedef struct claim {
    const nearlab_index *members;
    nearlab_index point;
    nearlab_index nearer, lowest_equal;
} claim;

static bool look_for_better(void *context, const place *found, bool on_boundary) {
    claim *c = context;
    const nearlab_index *members = c->members + found->first;
    if (members[0] == c->point && found->count == 1)
        return true;
    const nearlab_index other = members[members[0] == c->point];
    if (!on_boundary)
        c->nearer = other;
    else if (other < c->lowest_equal)
        c->lowest_equal = other;
    return on_boundary;
}

static void check_point(disc_search *search, const point_set *set, nearlab_index i, nearlab_index j,
                        const double *distance, verdict *result) {
    if (j == NEARLAB_NONE) {
        if (set->count > 1)
            verdict_wrong_row(result, i, "point %u has no neighbour", i);
        return;
    }
    if (j == i || j >= set->count) {
        verdict_wrong_row(result, i, "point %u: %u is not another point", i, j);
        return;
    }
    claim c = {search->all.members, i, NEARLAB_NONE, j};
    disc_through(search, coordinates_of(set, i), coordinates_of(set, j));
    if (!disc_visit(search, look_for_better, &c))
        verdict_wrong_row(result, i, "point %u: %u is nearer than %u", i, c.nearer, j);
    else if (distance && !length_is_near(&search->ruler, &search->radius, *distance))
        verdict_wrong_row(result, i, "point %u: the distance %.17g to %u is too far off", i,
                          *distance, j);
    else if (c.lowest_equal != j)
        verdict_tie(result, "point %u: %u is as near as %u", i, c.lowest_equal, j);
}

verdict oracle_ann(const point_set *set, metric_space space, const nearlab_index *nearest,
                   const double *distances) {
    verdict result = {0};
    arena memory = {0};
    disc_search search;
    disc_search_init(&search, &memory, set, space);
    for (size_t p = 0; p < search.all.count; p++) {
        const place *here = &search.all.items[p];
        for (nearlab_index m = 0; m < here->count; m++) {
            const nearlab_index i = search.all.members[here->first + m];
            check_point(&search, set, i, nearest[i], distances ? &distances[i] : NULL, &result);
        }
    }
    disc_search_clear(&search);
    arena_release(&memory);
    return result;
}
