/* `sweep`: a vertical line moves right, and each site that it meets finds its nearest neighbour
 * among those already passed. A second sweep, over the plane turned half round, covers the others.
 *
 * Invariant: a passed site is active if it is nearest, or tied for nearest, to some point of the
 * line. The active sites divide the line into intervals, in the order of their own y, with a
 * bisector between each two. An interval closes at the event where its two bisectors meet, and the
 * site never returns, as its Voronoi cell is convex. It stays while the line is exactly on that
 * event, because it may still win a tie.
 *
 * Each site is activated and deactivated once, at O(log n) each. Even with inexact signs every
 * loop below ends, for each pass drops a site or moves along the sequence.
 *
 * Hinrichs, Nievergelt and Schorn, "A sweep algorithm and its implementation: The
 * all-nearest-neighbors problem revisited", after chapter 5 of Neidhardt, "Robusthed i geometriske
 * algoritmer". */
#include "algos/neighbours/nearest_site_tmpl.h"
#include "algos/neighbours/task.h"
#include "algos/spatial/avl_tree.h"
#include "algos/spatial/event_queue_tmpl.h"

enum { BELOW = NL_BEFORE, ABOVE = NL_AFTER };

typedef struct sweep {
    nl_kernel *kernel;
    nl_sites sites;
    nl_avl_tree active;
    event_queue events;
    nl_index *nearest_site;
} sweep;

static nl_index adjacent(const sweep *s, nl_index site, int side) {
    return s->active.nodes[site].neighbour[side];
}

static bool is_earlier(const event_queue *queue, event u, event v) {
    const nl_point *at = queue->at;
    return event_order(queue->kernel, at[u.below], at[u.site], at[u.above], at[v.below], at[v.site],
                       at[v.above]) < 0;
}

static event event_of(const sweep *s, nl_index site) {
    return (event){adjacent(s, site, BELOW), site, adjacent(s, site, ABOVE)};
}

/* Whether the bisectors around the site approach each other as the line moves on. */
static bool converges(const sweep *s, event e) {
    const nl_point *at = s->sites.at;
    return e.below && e.above && orient(s->kernel, at[e.below], at[e.site], at[e.above]) < 0;
}

static bool is_left_of(const sweep *s, event e, nl_point p) {
    const nl_point *at = s->sites.at;
    return event_side(s->kernel, at[e.below], at[e.site], at[e.above], p) < 0;
}

static void reschedule(sweep *s, nl_index site) {
    if (site && converges(s, event_of(s, site)))
        schedule_event(&s->events, event_of(s, site));
    else
        cancel_event(&s->events, site);
}

static void deactivate(sweep *s, nl_index site) {
    cancel_event(&s->events, site);
    nl_avl_remove(&s->active, site);
}

static void advance_line_to(sweep *s, nl_point p) {
    while (s->events.count > 0 && is_left_of(s, s->events.heap[1], p)) {
        const event passed = s->events.heap[1];
        deactivate(s, passed.site);
        reschedule(s, passed.below);
        reschedule(s, passed.above);
    }
}

/* Positive if p is above the bisector at the top of the site's interval. */
static int side_of_bisector(const sweep *s, nl_index site, nl_point p) {
    const nl_index above = adjacent(s, site, ABOVE);
    return above ? closer(s->kernel, p, s->sites.at[above], s->sites.at[site]) : -1;
}

/* The lowest site whose interval holds p is a nearest one, and those that tie follow it. All but
 * the outer two of them are about to be deactivated, which pays for the scan. */
static nl_index nearest_active(const sweep *s, nl_point p) {
    nl_index lowest = NL_NO_SITE;
    bool on_bisector = false;
    for (nl_index site = s->active.root; site;) {
        const int side = side_of_bisector(s, site, p);
        if (side <= 0) {
            lowest = site;
            on_bisector = side == 0;
        }
        site = s->active.nodes[site].child[side > 0 ? ABOVE : BELOW];
    }
    nl_index best = lowest;
    for (nl_index site = lowest; on_bisector; on_bisector = side_of_bisector(s, site, p) == 0) {
        site = adjacent(s, site, ABOVE);
        best = s->sites.label[site] < s->sites.label[best] ? site : best;
    }
    return best;
}

/* Drops the neighbours on one side whose whole interval the new site has taken. */
static void drop_dominated(sweep *s, nl_index site, int side) {
    for (nl_index other; (other = adjacent(s, site, side));) {
        const event e = event_of(s, other);
        if (!converges(s, e)) {
            cancel_event(&s->events, other);
            return;
        }
        if (!is_left_of(s, e, s->sites.at[site])) {
            schedule_event(&s->events, e);
            return;
        }
        deactivate(s, other);
    }
}

static void activate(sweep *s, nl_index site) {
    const double y = s->sites.at[site].y;
    const nl_index anchor = nl_avl_highest_up_to(&s->active, s->sites.at, y);
    nl_avl_insert(&s->active, anchor, site);
    /* A site straight to the left is farther from every point of the line. */
    if (anchor && s->sites.at[anchor].y == y)
        deactivate(s, anchor);
    /* The new site is the rightmost, so its own bisectors diverge and it needs no event yet. */
    drop_dominated(s, site, BELOW);
    drop_dominated(s, site, ABOVE);
}

/* The sites are sorted by (x, y). */
static void sweep_once(sweep *s, bool backward) {
    const nl_index count = s->sites.count;
    s->active.root = NL_NO_SITE;
    s->active.nodes[NL_NO_SITE] = (nl_avl_node){0};
    s->events.count = 0;
    memset(s->events.slot, 0, (count + 1) * sizeof *s->events.slot);
    for (nl_index i = 0; i < count; i++) {
        const nl_index site = backward ? count - i : 1 + i;
        const nl_point p = s->sites.at[site];
        advance_line_to(s, p);
        if (i > 0)
            offer_neighbour(s->kernel, s->sites.at, s->sites.label, s->nearest_site, site,
                            nearest_active(s, p));
        activate(s, site);
    }
}

static void turn_half_round(nl_sites *sites) {
    for (nl_index site = 1; site <= sites->count; site++)
        sites->at[site] = (nl_point){-sites->at[site].x, -sites->at[site].y};
}

static nearlab_status solve_ann(nl_job *job, const nl_ann_request *request) {
    sweep s = {.kernel = &job->kernel};
    if (!nl_collect_sites(&job->memory, request->points, request->count, &s.sites,
                          request->nearest))
        return NEARLAB_NO_MEMORY;
    const size_t size = s.sites.count + 1;
    s.events = (event_queue){.kernel = s.kernel, .at = s.sites.at};
    s.events.heap = nl_allocate(&job->memory, size, sizeof *s.events.heap);
    s.events.slot = nl_allocate(&job->memory, size, sizeof *s.events.slot);
    s.active.nodes = nl_allocate(&job->memory, size, sizeof *s.active.nodes);
    s.nearest_site = nl_allocate_zeroed(&job->memory, size, sizeof *s.nearest_site);
    if (!s.events.heap || !s.events.slot || !s.active.nodes || !s.nearest_site)
        return NEARLAB_NO_MEMORY;
    nl_job_built(job); /* the clock goes from "build" to "query" */

    sweep_once(&s, false);
    turn_half_round(&s.sites);
    sweep_once(&s, true);
    /* A point that has an equal takes that one, as noted when the sites were collected. The others
     * take what the sweeps found for their site. */
    nl_pair_duplicates(request->nearest, request->count);
    for (nl_index site = 1; site <= s.sites.count; site++)
        if (request->nearest[s.sites.label[site]] == NEARLAB_NONE)
            request->nearest[s.sites.label[site]] = s.sites.label[s.nearest_site[site]];
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "Hinrichs, Nievergelt and Schorn: two sweeps over bisectors",
    .needs = NL_BIT(NL_EVENT_SIDE) | NL_BIT(NL_EVENT_ORDER),
    .solvers = {NL_SOLVES(ann, solve_ann)},
};
