/* Douglas and Peucker: split at the farthest vertex until every piece is within the tolerance. */
#include "algos/simplify/baseline.h"

static void choose_places(shortcut s, nl_index from, nl_index to, bool *stays, nl_index *ends) {
    size_t count = 0;
    for (ends[count++] = to; count > 0;) {
        if (is_within_tolerance(s, from, ends[count - 1])) {
            stays[from = ends[--count]] = true;
        } else {
            ends[count] = nl_farthest_between(s.borders, from, ends[count - 1]).place;
            count++;
        }
    }
}

NL_ALGORITHM = {
    .name = "douglas-peucker",
    .summary = "a baseline: each border by itself, split at its farthest vertex",
    .arithmetic = &arithmetic,
    .is_baseline = true,
    .solve = {[NL_TASK_SIMPLIFY] = solve},
};
