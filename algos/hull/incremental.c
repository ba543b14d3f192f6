/* `incremental`: take the points in their given order. If one sees some edge of the hull so far, it
 * replaces the chain of edges that it sees. Finding that edge scans the hull, so O(n^2) at worst.
 *
 * Invariant: a point is outside just if it sees an edge (A), and the edges that it sees are a chain
 * that is not the whole hull (B). Doubles can break each half of either, which is what the data
 * sets `classroom-a1` to `classroom-b2` do.
 *
 * Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom examples of robustness problems in geometric
 * computations". */
#include "algos/hull/ring_tmpl.h"

/* The two newest edges come first. */
static nl_index find_visible_edge(const ring *r, nl_index site) {
    for (nl_index i = 0, edge = r->previous[r->newest]; i < r->length; i++, edge = r->next[edge])
        if (visibility(r, edge, site) > 0)
            return edge;
    return NL_NO_SITE;
}

static nearlab_status grow(nl_job *job, ring *r) {
    for (nl_index i = 3; i < r->sites.count; i++) {
        const nl_index site = r->order[i], edge = find_visible_edge(r, site);
        tangents t;
        if (edge == NL_NO_SITE)
            continue;
        if (!find_tangents(r, edge, site, &t)) {
            nl_explain(&job->error, "point %u sees every edge of the hull", r->sites.label[site]);
            return NEARLAB_INCONSISTENT;
        }
        add_corner(r, t, site);
    }
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_hull_request *request) {
    return find_hull_by(job, request, NL_INPUT_ORDER, grow);
}

NL_ALGORITHM = {
    .name = "incremental",
    .summary = "each point in turn replaces the edges that it sees, as in Kettner et al.",
    .quadratic = true,
    .solvers = {NL_SOLVES(hull, solve)},
};
