/* `monotone`: sweep the polygon from left to right. The line meets its inside in intervals, each of
 * which belongs to a monotone part, and those parts are triangulated as the line moves on. O(n log
 * n) time, with or without holes.
 *
 *     upper edge  u------------------     What is left of the chain from l to u is done. A new
 *                  \                     vertex p is joined to r, and then to the vertices
 *                   o--r      p           above and below r for as long as it sees them.
 *                  /
 *     lower edge  l------------------
 *
 * Invariant: each interval has such a chain. Its rightmost vertex r sees all of the interval, and
 * the chain bends away from the line at every other one.
 *
 * Section 4.2 of Klein, "Algorithmische Geometrie"; the two steps are done in one sweep, as in
 * Hertel and Mehlhorn, "Fast triangulation of simple polygons". */
#include "algos/polygons/task.h"
#include "predicates/kernel.h"

enum { DOWN, UP };

/* A chain is followed only away from its rightmost vertex, so two chains may share a link. */
typedef struct chain_link {
    nl_index vertex, next[2];
} chain_link;

typedef struct triangulator {
    nl_job *job;
    nl_triangulate_request *request;
    NL_LIST(chain_link) links;
    nl_index *rightmost; /* by segment: of the interval above it, or NEARLAB_NONE outside */
    nl_index vertex;     /* of the event */
    bool is_misled;
} triangulator;

/* Adds the triangles that the vertex sees in that direction, and returns the last link that it
 * reached. */
static nl_index fan_out(triangulator *t, nl_index from, int direction) {
    nl_triangulate_request *r = t->request;
    for (nl_index to;
         from != NEARLAB_NONE && (to = t->links.items[from].next[direction]) != NEARLAB_NONE;
         from = to) {
        const nl_index lower = t->links.items[direction == UP ? from : to].vertex,
                       upper = t->links.items[direction == UP ? to : from].vertex;
        if (orient(&t->job->kernel, r->vertices[lower], r->vertices[t->vertex],
                   r->vertices[upper]) <= 0)
            break;
        if (r->count < r->room)
            r->triangles[r->count++] = (nearlab_triangle){lower, t->vertex, upper};
    }
    return from;
}

/* Where an edge ends, the vertex sees all of the chain on that side. */
static void close_side(triangulator *t, nl_index rightmost, int direction) {
    const nl_index last = fan_out(t, rightmost, direction);
    t->is_misled |= last != NEARLAB_NONE && t->links.items[last].next[direction] != NEARLAB_NONE;
}

static nl_index add_link(triangulator *t, nl_index down, nl_index up) {
    return NL_PUSH(&t->job->memory, t->links, (chain_link){t->vertex, {down, up}})
               ? (nl_index)t->links.count - 1
               : NEARLAB_NONE;
}

static nl_index lowest_vertex_at(const nl_edge_origin *origins, const nl_sweep_event *e) {
    nl_index lowest = NEARLAB_NONE;
    for (nl_index i = 0; i < e->arriving_count + e->leaving_count; i++) {
        const bool arrives = i < e->arriving_count;
        const nl_ray ray = arrives ? e->arriving[i] : e->leaving[i - e->arriving_count];
        const nl_index vertex = arrives ? origins[ray.segment].high : origins[ray.segment].low;
        lowest = !ray.passes && vertex < lowest ? vertex : lowest;
    }
    return lowest;
}

static nearlab_status visit(void *context, const nl_sweep_event *e) {
    triangulator *t = context;
    if (e->at.is_crossing)
        return NEARLAB_INCONSISTENT;
    t->vertex = lowest_vertex_at(t->request->boundary->origins.items, e);
    nl_index interval = e->below == NEARLAB_NONE ? NEARLAB_NONE : t->rightmost[e->below];
    const nl_index down = fan_out(t, interval, DOWN);
    for (nl_index i = 0; i < e->arriving_count; i++) {
        close_side(t, interval, UP);
        close_side(t, interval = t->rightmost[e->arriving[i].segment], DOWN);
    }
    const nl_index up = fan_out(t, interval, UP);

    bool is_inside = down != NEARLAB_NONE;
    if (is_inside)
        t->rightmost[e->below] = add_link(t, down, e->leaving_count ? NEARLAB_NONE : up);
    for (nl_index i = 0; i < e->leaving_count; i++) {
        is_inside = !is_inside;
        t->rightmost[e->leaving[i].segment] =
            is_inside ? add_link(t, NEARLAB_NONE, i + 1 < e->leaving_count ? NEARLAB_NONE : up)
                      : NEARLAB_NONE;
    }
    if (t->links.out_of_memory)
        return NEARLAB_NO_MEMORY;
    return t->is_misled || is_inside != (up != NEARLAB_NONE) ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, nl_triangulate_request *request) {
    triangulator t = {job, request};
    if (!(t.rightmost =
              nl_allocate(&job->memory, request->boundary->segments.count, sizeof *t.rightmost)))
        return NEARLAB_NO_MEMORY;
    return nl_sweep_boundary(job, NL_SUBROUTINE(job, sweep), request->boundary, visit, &t);
}

NL_ALGORITHM = {
    .name = "monotone",
    .summary = "one sweep that triangulates the monotone parts as it finds them",
    .builds_on = {"sweep"},
    .solvers = {NL_SOLVES(triangulate, solve)},
};
