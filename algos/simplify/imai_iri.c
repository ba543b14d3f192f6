/* `imai-iri`: the fewest vertices for each border, as a shortest path over all shortcuts that are
 * within the tolerance. It is at least quadratic in a border's length, and borders may come to
 * cross.
 *
 * Invariant: edges[i] is the fewest edges that reach vertex i, the last of them from before[i].
 *
 * Imai and Iri, "Polygonal approximations of a curve: formulations and algorithms". */
#include "algos/simplify/baseline_tmpl.h"

static void choose_vertices(shortcut s, nl_index from, nl_index to, bool *stays, nl_index *room) {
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

static nearlab_status solve(nl_job *job, const nl_simplify_request *request) {
    return simplify_each_border(job, request, choose_vertices);
}

NL_ALGORITHM = {
    .name = "imai-iri",
    .summary = "a baseline: each border by itself, with the fewest vertices",
    .is_baseline = true,
    .solvers = {NL_SOLVES(simplify, solve)},
};
