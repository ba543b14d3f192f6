/* Up the sweep line, inside and outside take turns at each edge. In a valid polygon, every edge of
 * a ring then has the inside on the same hand, and a ring starts outside just if it is the shell.
 */
#include "algos/polygons/validity.h"

typedef struct checker {
    nl_job *job;
    const nearlab_polygons *polygon;
    const nl_edge_origin *origins;
    bool must_be_simple;
    nl_checked_polygon *result;
    bool *is_inside_above; /* by segment */
    bool *is_met;          /* by ring */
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
    const bool is_on_left = edge.runs_forward == is_inside_above, was_met = c->is_met[edge.owner];
    const bool was_on_left = c->result->has_inside_on_left[edge.owner];
    c->is_inside_above[ray.segment] = is_inside_above;
    c->is_met[edge.owner] = true;
    c->result->has_inside_on_left[edge.owner] = is_on_left;
    if (!was_met)
        return is_inside_above == (edge.owner == 0)
                   ? NULL
                   : "a hole is outside the shell or inside another";
    return is_on_left == was_on_left ? NULL : "edges cross";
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
    c->result->is_simple &= e->arriving_count + e->leaving_count == 2;
    return !fault && c->must_be_simple && !c->result->is_simple ? "it touches itself" : fault;
}

static nearlab_status check_event(void *context, const nl_sweep_event *e) {
    const char *fault = fault_at(context, e);
    return fault ? refuse(context, fault, e->at) : NEARLAB_OK;
}

nearlab_status nl_check_polygon(nl_job *job, nl_sweep_solver *sweep,
                                const nearlab_polygons *polygon, bool must_be_simple,
                                nl_checked_polygon *result) {
    nl_boundary *boundary = &result->boundary;
    checker c = {job, polygon, .must_be_simple = must_be_simple, .result = result};
    *result = (nl_checked_polygon){.is_simple = polygon->ring_count == 1};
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
    c.is_met = nl_allocate_zeroed(&job->memory, 2 * polygon->ring_count, sizeof(bool));
    if (!c.is_inside_above || !c.is_met)
        return NEARLAB_NO_MEMORY;
    result->has_inside_on_left = c.is_met + polygon->ring_count;
    return nl_sweep_boundary(job, sweep, boundary, check_event, &c);
}

nearlab_polygons nl_oriented_polygon(nl_memory *memory, const nearlab_polygons *polygon,
                                     const nl_checked_polygon *checked, nl_index *origins) {
    const size_t count = checked->boundary.origins.count;
    const nl_edge_origin *edges = checked->boundary.origins.items;
    nl_point *vertices = nl_allocate(memory, count, sizeof *vertices);
    nearlab_ring *rings = nl_allocate(memory, polygon->ring_count, sizeof *rings);
    if (!vertices || !rings)
        return (nearlab_polygons){0};
    for (nl_index r = 0, first = 0, end = 0; r < polygon->ring_count; r++, first = end) {
        while (end < count && edges[end].owner == r)
            end++;
        rings[r] = (nearlab_ring){first, end - first, polygon->rings[r].feature, r > 0};
        for (nl_index i = first; i < end; i++) {
            const nl_index origin = edges[i].runs_forward ? edges[i].low : edges[i].high;
            const nl_index position = checked->has_inside_on_left[r] ? i : first + end - 1 - i;
            vertices[position] = polygon->vertices[origin];
            if (origins)
                origins[position] = origin;
        }
    }
    return (nearlab_polygons){vertices, count, rings, polygon->ring_count};
}
