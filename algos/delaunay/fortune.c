/* `fortune`: sweep a vertical line from left to right. What is nearer to a passed site than to the
 * line lies behind the beach line, a chain of parabolic arcs in a balanced tree. A site splits the
 * arc that it faces. An arc vanishes when the line leaves the circle through its site and its two
 * neighbours', and those three are a Delaunay triangle. O(n log n) time.
 *
 *          above  .
 *                  )<- each breakpoint traces the Voronoi edge of two sites, and
 *           arc  .)    stands for their Delaunay edge, as a ghost that faces the line
 *                  )
 *          below  .         | the line
 *
 * Invariant: every three neighbouring arcs whose sites turn clockwise have an event. Neither events
 * nor breakpoints are ever computed; predicates compare them by the sites that define them.
 *
 * Section 6.3 of Klein, "Algorithmische Geometrie"; Fortune, "A sweepline algorithm for Voronoi
 * diagrams". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/ghosts.h"
#include "algos/delaunay/lawson_tmpl.h"
#include "algos/spatial/avl_tree.h"
#include "algos/spatial/event_queue_tmpl.h"

enum { BELOW = NL_BEFORE, ABOVE = NL_AFTER };

/* Arcs count from 1, and the events go by them. */
typedef struct beach {
    nl_kernel *kernel;
    nl_mesh *mesh;
    nl_avl_tree arcs;
    nl_index arc_count;
    nl_index *site; /* by arc */
    nl_point *at;   /* likewise */
    nl_edge *ghost; /* of the breakpoint above the arc: the edge down to its site */
    event_queue events;
} beach;

/* An event's time is its circle's centre plus its radius. Where those two disagree, the spans along
 * x decide: both reach the line, so the larger circle ends later just if it spans the other. */
static bool is_earlier(const event_queue *queue, event u, event v) {
    const nl_point *at = queue->at;
    const nl_point a = at[u.below], b = at[u.site], c = at[u.above], d = at[v.below],
                   e = at[v.site], f = at[v.above];
    const int by_centre = event_order(queue->kernel, a, b, c, d, e, f),
              by_radius = wider(queue->kernel, a, b, c, d, e, f);
    return by_centre * by_radius >= 0 ? by_centre + by_radius < 0
                                      : by_radius * spans_nest(queue->kernel, a, b, c, d, e, f) < 0;
}

static bool is_due(const beach *b, event e, nl_point p) {
    const nl_point *at = b->at;
    return event_side(b->kernel, at[e.below], at[e.site], at[e.above], p) < 0 &&
           circle_reach(b->kernel, at[e.below], at[e.site], at[e.above], p) <= 0;
}

/* Whether p, on the line, is at or above the breakpoint. Two parabolas cross twice, once on each
 * side of the later site. At p's height, the lower arc is in front just if the circle through the
 * three sites has its centre above p. */
static bool is_above_breakpoint(const beach *b, nl_point lower, nl_point upper, nl_point p) {
    if (lower.x > upper.x ? p.y <= lower.y : lower.x < upper.x && p.y >= upper.y)
        return lower.x < upper.x;
    return event_side(b->kernel, nl_transposed(lower), nl_transposed(p), nl_transposed(upper),
                      nl_transposed(p)) <= 0;
}

static nl_index beside(const beach *b, nl_index arc, int side) {
    return b->arcs.nodes[arc].neighbour[side];
}

/* The lowest arc whose upper end is above p. */
static nl_index arc_facing(const beach *b, nl_point p) {
    nl_index found = beside(b, 0, BELOW);
    for (nl_index arc = b->arcs.root; arc;) {
        const nl_index next = beside(b, arc, ABOVE);
        const bool is_above = next && is_above_breakpoint(b, b->at[arc], b->at[next], p);
        found = is_above ? found : arc;
        arc = b->arcs.nodes[arc].child[is_above];
    }
    return found;
}

static void review_event(beach *b, nl_index arc) {
    const event e = {beside(b, arc, BELOW), arc, beside(b, arc, ABOVE)};
    cancel_event(&b->events, arc);
    if (e.below && e.above && b->site[e.below] != b->site[e.above] &&
        orient(b->kernel, b->at[e.below], b->at[arc], b->at[e.above]) < 0)
        schedule_event(&b->events, e);
}

static nl_index add_arc(beach *b, nl_index below, nl_index site) {
    const nl_index arc = ++b->arc_count;
    b->site[arc] = site;
    b->at[arc] = b->mesh->at[site];
    nl_avl_insert(&b->arcs, below, arc);
    return arc;
}

/* Adds the site's arc above another, and the edge between their sites. */
static nl_index add_edge(beach *b, nl_index below, nl_index site) {
    b->ghost[below] = nl_mesh_segment(b->mesh, b->mesh->face_count, site, b->site[below]);
    b->mesh->face_count += 2;
    return add_arc(b, below, site);
}

static void split_arc(beach *b, nl_index site) {
    const nl_index lower = arc_facing(b, b->mesh->at[site]);
    const nl_edge old_top = b->ghost[lower];
    const nl_index own = add_edge(b, lower, site), upper = add_arc(b, own, b->site[lower]);
    b->ghost[own] = nl_twin(b->mesh, b->ghost[lower]);
    b->ghost[upper] = old_top;
    review_event(b, lower);
    review_event(b, upper);
}

/* The ghost below the arc becomes the triangle, and the one above it the new breakpoint's. */
static void close_arc(beach *b, nl_index arc) {
    nl_mesh *mesh = b->mesh;
    const nl_index below = beside(b, arc, BELOW), above = beside(b, arc, ABOVE);
    const nl_edge triangle = b->ghost[below], ghost = b->ghost[arc];
    face_at(mesh, triangle)->corner[2] = b->site[above];
    nl_join(mesh, triangle + 2, nl_twin(mesh, ghost));
    nl_join(mesh, triangle + 1,
            make_face(mesh, nl_face_of(ghost), b->site[above], b->site[below], NL_INFINITE));
    b->ghost[below] = ghost;
    cancel_event(&b->events, arc);
    nl_avl_remove(&b->arcs, arc);
    review_event(b, below);
    review_event(b, above);
}

/* The hull goes down along the breakpoints that are left, and up behind the first column. */
static void close_hull(const beach *b, nl_index column) {
    nl_edge last = column > 1 ? nl_first_edge(2 * column - 3) : b->ghost[beside(b, 0, ABOVE)];
    for (nl_index arc = beside(b, beside(b, 0, BELOW), BELOW); arc; arc = beside(b, arc, BELOW)) {
        chain_ghosts(b->mesh, last, b->ghost[arc]);
        last = b->ghost[arc];
    }
    for (nl_index site = 1; site < column; site++) {
        chain_ghosts(b->mesh, last, nl_first_edge(2 * site - 1));
        last = nl_first_edge(2 * site - 1);
    }
}

/* The first column has no arc to face, so its sites' arcs just follow each other. */
static void sweep(beach *b, nl_index count) {
    const nl_point *at = b->mesh->at;
    nl_index column = add_arc(b, 0, 1);
    while (column < count && at[column + 1].x == at[1].x)
        column = add_edge(b, column, column + 1);
    for (nl_index site = column + 1; site <= count || b->events.count > 0;) {
        if (b->events.count > 0 && (site > count || is_due(b, b->events.heap[1], at[site])))
            close_arc(b, b->events.heap[1].site);
        else
            split_arc(b, site++);
    }
    close_hull(b, column);
}

static bool is_other_diagonal(nl_kernel *kernel, nl_point a, nl_point b, nl_point left,
                              nl_point right) {
    return incircle(kernel, a, b, left, right) == 0 && settle_cocircular(kernel, a, b, left, right);
}

/* Events at one time come in any order, so cocircular sites are brought under our rule afterwards.
 */
static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_memory *memory = &job->memory;
    const size_t arcs = 2 * (size_t)sites->count;
    if (sites->count < 3)
        return NEARLAB_OK;
    beach b = {&job->kernel, mesh, {nl_allocate_zeroed(memory, arcs, sizeof(nl_avl_node))}};
    b.site = nl_allocate(memory, arcs, sizeof *b.site);
    b.at = nl_allocate(memory, arcs, sizeof *b.at);
    b.ghost = nl_allocate_zeroed(memory, arcs, sizeof *b.ghost);
    b.events = (event_queue){b.kernel, b.at, nl_allocate(memory, arcs, sizeof(event)),
                             nl_allocate_zeroed(memory, arcs, sizeof(nl_index))};
    if (!b.arcs.nodes || !b.site || !b.at || !b.ghost || !b.events.heap || !b.events.slot)
        return NEARLAB_NO_MEMORY;
    sweep(&b, sites->count);
    const nl_call_counts before = nl_kernel_counts(b.kernel);
    const nearlab_status status = flip_illegal_edges(job, mesh, is_other_diagonal);
    nl_kernel_count_apart(b.kernel, &before, NL_REPAIR_CALLS);
    return status;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "fortune",
    .summary = "Fortune's sweep, with its events compared exactly",
    .needs = NL_BIT(NL_EVENT_SIDE) | NL_BIT(NL_EVENT_ORDER) | NL_BIT(NL_WIDER) |
             NL_BIT(NL_CIRCLE_REACH) | NL_BIT(NL_SPANS_NEST),
    .slowness = 300,
    .solvers = {NL_SOLVES(delaunay, solve)},
};
