/* Imai and Iri: the fewest vertices for each border, as a shortest path over all shortcuts that are
 * within the tolerance. At least quadratic in a border's length. */
#include "algos/simplify/baseline.h"

static void choose_places(shortcut s, nl_index from, nl_index to, bool *stays, nl_index *room) {
    nl_index *edges = room, *before = room + s.borders->count;
    edges[from] = 0;
    for (nl_index end = from + 1; end <= to; end++) {
        before[end] = end - 1;
        for (nl_index start = from; start + 1 < end; start++)
            if (edges[start] < edges[before[end]] && is_within_tolerance(s, start, end))
                before[end] = start;
        edges[end] = edges[before[end]] + 1;
    }
    for (; to != from; to = before[to])
        stays[to] = true;
}

NL_ALGORITHM = {
    .name = "imai-iri",
    .summary = "a baseline: each border by itself, with the fewest vertices",
    .arithmetic = &arithmetic,
    .is_baseline = true,
    .solve = {[NL_TASK_SIMPLIFY] = solve},
};
