/* `conflict-lists`: insert the sites in random order. Each site that is still outside is listed at
 * the edge that its segment to an inner point z crosses, so no visible edge has to be sought.
 * O(n log n) expected time.
 *
 * Invariant: a site that is in no list is inside the hull or on it. When edges go, their sites are
 * inside the new hull or cross one of its two new edges.
 *
 * A thin triangle may have no double inside. So z is a + e (b - a) + e^2 (c - a) for the first
 * three sites and an infinitesimal e, and is never computed.
 *
 * Section 4.1.2 of Klein, "Algorithmische Geometrie". */
#include "algos/hull/ring_tmpl.h"

typedef struct lists {
    nl_index *edge_of;       /* by site; NL_NO_SITE once it is inside */
    nl_index *first, *later; /* by edge, and by site */
} lists;

/* Whether the site is counter-clockwise of the ray from z through the corner. */
static bool is_past_ray(const ring *r, nl_index corner, nl_index site) {
    const nl_point *at = r->sites.at;
    int side = 0;
    for (int i = 0; side == 0 && i < 3; i++)
        side = orient(r->kernel, at[r->order[i]], at[corner], at[site]);
    return side > 0;
}

static void list_if_outside(const ring *r, lists *l, nl_index edge, nl_index site) {
    l->edge_of[site] = visibility(r, edge, site) > 0 ? edge : NL_NO_SITE;
    if (l->edge_of[site] != NL_NO_SITE) {
        l->later[site] = l->first[edge];
        l->first[edge] = site;
    }
}

static bool insert(ring *r, lists *l, nl_index site) {
    tangents t;
    if (!find_tangents(r, l->edge_of[site], site, &t))
        return false;
    nl_index orphans = NL_NO_SITE;
    for (nl_index edge = t.first; edge != t.last; edge = r->next[edge]) {
        for (nl_index other; (other = l->first[edge]) != NL_NO_SITE; orphans = other) {
            l->first[edge] = l->later[other];
            l->later[other] = orphans;
        }
    }
    add_corner(r, t, site);
    for (nl_index other; (other = orphans) != NL_NO_SITE;) {
        orphans = l->later[other];
        tally(r->kernel, NL_CONFLICTS, other != site);
        if (other != site)
            list_if_outside(r, l, is_past_ray(r, site, other) ? site : t.first, other);
    }
    return true;
}

static nearlab_status grow(nl_job *job, ring *r) {
    const size_t size = (size_t)r->sites.count + 1;
    nl_index *room = nl_allocate_zeroed(&job->memory, 3 * size, sizeof *room);
    if (!room)
        return NEARLAB_NO_MEMORY;
    lists l = {room, room + size, room + 2 * size};
    const nl_index *order = r->order;
    for (nl_index i = 3; i < r->sites.count; i++) {
        int sector = 0;
        while (sector < 2 && !(is_past_ray(r, order[sector], order[i]) &&
                               !is_past_ray(r, order[sector + 1], order[i])))
            sector++;
        list_if_outside(r, &l, order[sector], order[i]);
    }
    for (nl_index i = 3; i < r->sites.count; i++)
        if (l.edge_of[order[i]] != NL_NO_SITE && !insert(r, &l, order[i]))
            return NEARLAB_INCONSISTENT;
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_hull_request *request) {
    return find_hull_by(job, request, (nl_site_order)job->parameters[0], grow);
}

NL_ALGORITHM = {
    .name = "conflict-lists",
    .summary = "incremental in random order, with each outer point listed at an edge",
    .parameters = {NL_ORDER_PARAMETER},
    .solvers = {NL_SOLVES(hull, solve)},
};
