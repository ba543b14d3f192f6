/* `douglas-peucker`: replace a border by one edge; while an edge strays beyond the tolerance, split
 * it at the farthest vertex. Each border is taken by itself, so borders may come to cross.
 *
 * Invariant: up to `from`, all edges are within the tolerance. The stack holds the ends still
 * ahead.
 *
 * Douglas and Peucker, "Algorithms for the reduction of the number of points required to represent
 * a digitized line or its caricature". */
#include "algos/simplify/baseline_tmpl.h"

static void choose_vertices(shortcut s, nl_index from, nl_index to, bool *stays, nl_index *ends) {
    size_t count = 0;
    for (ends[count++] = to; count > 0;) {
        if (is_within_tolerance(s, from, ends[count - 1])) {
            stays[from = ends[--count]] = true;
        } else {
            ends[count] = nl_farthest_between(s.borders, from, ends[count - 1]).position;
            count++;
        }
    }
}

static nearlab_status solve(nl_job *job, const nl_simplify_request *request) {
    return simplify_each_border(job, request, choose_vertices);
}

NL_ALGORITHM = {
    .name = "douglas-peucker",
    .summary = "a baseline: each border by itself, split at its farthest vertex",
    .is_baseline = true,
    .solvers = {NL_SOLVES(simplify, solve)},
};
