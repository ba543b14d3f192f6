/* A hull that grows by one site at a time, as a ring of corners counter-clockwise. An edge goes by
 * the corner that it starts from.
 *
 * The including file need not define anything. */
#ifndef ALGOS_HULL_RING_TMPL_H
#define ALGOS_HULL_RING_TMPL_H

#include "algos/hull/task.h"
#include "algos/spatial/first_triangle_tmpl.h"
#include "algos/spatial/sites.h"

typedef struct ring {
    nl_kernel *kernel;
    nl_sites sites;
    nl_index *order;
    nl_index *next, *previous; /* by site */
    nl_index newest, length;
} ring;

/* `orient` with the differences taken from a, so that doubles round as in Kettner et al. */
static inline int orient_from_first(nl_kernel *kernel, nl_point a, nl_point b, nl_point c) {
    return orient(kernel, b, c, a);
}

/* Positive if the site sees the edge, and 0 if it is on its line. */
static inline int visibility(const ring *r, nl_index edge, nl_index site) {
    const nl_point *at = r->sites.at;
    return -orient_from_first(r->kernel, at[edge], at[r->next[edge]], at[site]);
}

static inline void link_corners(ring *r, nl_index from, nl_index to) {
    r->next[from] = to;
    r->previous[to] = from;
}

/* The corners at which the tangents from a site touch. */
typedef struct tangents {
    nl_index first, last;
    nl_index edges; /* between them */
} tangents;

/* Goes both ways from an edge that the site sees, while it sees the edges or is on their lines.
 * False if that holds for all, which only a wrong sign can say. */
static inline bool find_tangents(const ring *r, nl_index edge, nl_index site, tangents *t) {
    *t = (tangents){edge, r->next[edge], 1};
    for (; t->edges < r->length && visibility(r, t->last, site) >= 0; t->edges++)
        t->last = r->next[t->last];
    for (; t->edges < r->length && visibility(r, r->previous[t->first], site) >= 0; t->edges++)
        t->first = r->previous[t->first];
    return t->edges < r->length;
}

static inline void add_corner(ring *r, tangents t, nl_index site) {
    link_corners(r, t.first, site);
    link_corners(r, site, t.last);
    r->length += 2 - t.edges;
    r->newest = site;
}

/* Adds the sites of the order from the fourth on. */
typedef nearlab_status ring_grower(nl_job *job, ring *r);

static nearlab_status find_hull_by(nl_job *job, const nl_hull_request *request, nl_site_order order,
                                   ring_grower *grow) {
    ring r = {&job->kernel};
    if (!nl_collect_sites(&job->memory, request->points, request->count, &r.sites, NULL) ||
        !(r.order = nl_order_sites(&job->memory, &r.sites, order)) ||
        !(r.next = nl_allocate(&job->memory, r.sites.count + 1, sizeof *r.next)) ||
        !(r.previous = nl_allocate(&job->memory, r.sites.count + 1, sizeof *r.previous)))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    nearlab_status status = NEARLAB_OK;
    r.newest = r.sites.count;
    r.length = r.sites.count < 2 ? r.sites.count : 2;
    if (lead_with_triangle_by(orient_from_first, r.kernel, r.sites.at, r.order, r.sites.count)) {
        for (r.length = 0; r.length < 3; r.length++)
            link_corners(&r, r.newest = r.order[r.length], r.order[(r.length + 1) % 3]);
        status = grow(job, &r);
    } else if (r.length > 0) {
        link_corners(&r, 1, r.newest);
        link_corners(&r, r.newest, 1);
    }
    nl_index corner = r.newest;
    for (nl_index i = 0, other = corner; i < r.length; i++, other = r.next[other])
        corner = other < corner ? other : corner;
    for (nl_index i = 0; i < r.length; i++, corner = r.next[corner])
        request->corners[i] = r.sites.label[corner];
    *request->corner_count = r.length;
    return status;
}

#endif
