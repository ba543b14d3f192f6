/* Up the sweep line, inside and outside take turns at each edge. In a valid polygon, every edge of
 * a ring then has the inside on the same hand, and a ring starts outside just if it is the shell.
 */
#include "algos/polygons/validity.h"

typedef enum hand { NOT_MET, LEFT, RIGHT } hand;

typedef struct checker {
    nl_job *job;
    const nearlab_polygons *polygon;
    const nl_edge_origin *origins;
    bool must_be_simple;
    bool *is_inside_above; /* by segment */
    hand *inside_on;       /* by ring */
} checker;

static nearlab_status refuse(const checker *c, const char *fault, nl_implicit_point where) {
    nl_rounder rounder;
    nl_rounder_init(&rounder);
    const nl_point p = nl_round(&rounder, where);
    nl_rounder_clear(&rounder);
    c->job->error.point = c->polygon->rings[0].first;
    nl_explain(&c->job->error, "feature %u is not a %s polygon: %s at (%.15g, %.15g)",
               c->polygon->rings[0].feature, c->must_be_simple ? "simple" : "valid", fault, p.x,
               p.y);
    return NEARLAB_BAD_ARGUMENT;
}

static const char *fault_of_ray(const checker *c, nl_ray ray, bool is_inside_above) {
    const nl_edge_origin edge = c->origins[ray.segment];
    const hand side = edge.runs_forward == is_inside_above ? LEFT : RIGHT,
               before = c->inside_on[edge.owner];
    c->is_inside_above[ray.segment] = is_inside_above;
    c->inside_on[edge.owner] = side;
    if (before == NOT_MET)
        return is_inside_above == (edge.owner == 0)
                   ? NULL
                   : "a hole is outside the shell or inside another";
    return side == before ? NULL : "edges cross";
}

static const char *fault_at(const checker *c, const nl_sweep_event *e) {
    if (e->at.is_crossing)
        return "edges cross";
    for (nl_index i = 0; i < e->leaving_count; i++)
        if (e->leaving[i].overlaps_last)
            return "edges run along each other";
    const char *fault = NULL;
    bool is_inside = e->below != NEARLAB_NONE && c->is_inside_above[e->below];
    for (nl_index i = 0; !fault && i < e->leaving_count; i++)
        fault = fault_of_ray(c, e->leaving[i], is_inside = !is_inside);
    return !fault && c->must_be_simple && e->arriving_count + e->leaving_count != 2
               ? "it touches itself"
               : fault;
}

static nearlab_status check_event(void *context, const nl_sweep_event *e) {
    const char *fault = fault_at(context, e);
    return fault ? refuse(context, fault, e->at) : NEARLAB_OK;
}

nearlab_status nl_check_polygon(nl_job *job, nl_sweep_solver *sweep,
                                const nearlab_polygons *polygon, bool must_be_simple,
                                nl_checked_polygon *result) {
    nl_boundary *boundary = &result->boundary;
    checker c = {job, polygon, .must_be_simple = must_be_simple};
    *boundary = (nl_boundary){0};
    for (nl_index r = 0; r < polygon->ring_count; r++) {
        const nl_implicit_point start = nl_input_point(polygon->vertices[polygon->rings[r].first]);
        if (r > 0 && must_be_simple)
            return refuse(&c, "it has a hole", start);
        const size_t earlier_edges = boundary->segments.count;
        if (!nl_add_ring(&job->memory, boundary, polygon->vertices, polygon->rings[r], r))
            return NEARLAB_NO_MEMORY;
        if (boundary->segments.count == earlier_edges)
            return refuse(&c, r ? "all vertices of a hole are" : "all its vertices are", start);
    }
    c.origins = boundary->origins.items;
    c.is_inside_above = nl_allocate(&job->memory, boundary->segments.count, sizeof(bool));
    c.inside_on = nl_allocate_zeroed(&job->memory, polygon->ring_count, sizeof(hand));
    if (!c.is_inside_above || !c.inside_on)
        return NEARLAB_NO_MEMORY;
    const nearlab_status status = nl_sweep_boundary(job, sweep, boundary, check_event, &c);
    result->is_counter_clockwise = c.inside_on[0] == LEFT;
    return status;
}
