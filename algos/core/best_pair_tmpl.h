/* The shortest or the longest of the pairs that are offered; among equals, the lowest (a, b). The
 * including file defines nothing. */
#ifndef ALGOS_CORE_BEST_PAIR_TMPL_H
#define ALGOS_CORE_BEST_PAIR_TMPL_H

#include "algos/core/sort.h"
#include "predicates/kernel.h"

enum { SHORTEST = 1, LONGEST = -1 };

typedef struct best_pair {
    nl_kernel *kernel;
    const nl_point *points;
    nearlab_pair *pair; /* starts as NEARLAB_NONE twice */
    int wanted_sign;
} best_pair;

static inline void offer_pair(const best_pair *best, nl_index i, nl_index j) {
    const nearlab_pair pair = {i < j ? i : j, i < j ? j : i}, held = *best->pair;
    const nl_point *at = best->points;
    const int sign = held.a == NEARLAB_NONE
                         ? best->wanted_sign
                         : shorter(best->kernel, at[i], at[j], at[held.a], at[held.b]);
    if (sign == best->wanted_sign || (sign == 0 && nl_compare_pairs(&pair, &held) < 0))
        *best->pair = pair;
}

/* Each point with its neighbour, where it has one. */
static inline void offer_nearest_pairs(const best_pair *best, const nl_index *nearest,
                                       nl_index count) {
    for (nl_index i = 0; i < count; i++)
        if (nearest[i] != NEARLAB_NONE)
            offer_pair(best, i, nearest[i]);
}

static inline void offer_all_pairs(const best_pair *best, nl_index count) {
    for (nl_index a = 0; a < count; a++)
        for (nl_index b = a + 1; b < count; b++)
            offer_pair(best, a, b);
}

#endif
