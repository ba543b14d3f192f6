/* `monotone-chain`: the hull from one pass along the sorted points and one back, and the diameter
 * by rotating calipers. monotone_chain_tmpl.h has the method and its invariant, which `fast`
 * shares.
 *
 * Andrew, "Another efficient algorithm for convex hulls in two dimensions"; Toussaint, "Solving
 * geometric problems with the rotating calipers". */
#include "algos/hull/monotone_chain_tmpl.h"

static nl_entry *candidates(nl_memory *memory, const nl_point *points, nl_index *count) {
    return nl_entries_of(memory, points, *count);
}

static nearlab_status solve_hull(nl_job *job, const nl_hull_request *request) {
    return find_hull(job, request, candidates);
}

static nearlab_status solve_diameter(nl_job *job, const nl_diameter_request *request) {
    return find_diameter(job, request, candidates);
}

NL_ALGORITHM = {
    .name = "monotone-chain",
    .summary = "Andrew's monotone chain; for the diameter, then rotating calipers",
    .solvers = {NL_SOLVES(hull, solve_hull), NL_SOLVES(diameter, solve_diameter)},
};
