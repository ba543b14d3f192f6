#include "algos/segments/planar_graph.h"

typedef struct builder {
    nl_memory *memory;
    const nl_graph_request *request;
    nl_planar_graph *graph;
    nl_index *last_vertex; /* by segment */
    nl_rounder rounder;
} builder;

static nl_index lower_of(nl_index a, nl_index b) {
    return a < b ? a : b;
}

/* False unless two pass through the point in different directions. */
static bool find_crossing(const nl_sweep_event *e, nearlab_crossing *found) {
    nl_index passing = NEARLAB_NONE;
    for (nl_index first = 0, end; first < e->arriving_count; first = end) {
        end = nl_end_of_overlap(e->arriving, e->arriving_count, first);
        nl_index own = NEARLAB_NONE;
        for (nl_index i = first; i < end; i++)
            own = e->arriving[i].passes ? lower_of(own, e->arriving[i].segment) : own;
        if (own != NEARLAB_NONE && passing != NEARLAB_NONE) {
            *found = (nearlab_crossing){lower_of(own, passing), own < passing ? passing : own};
            return true;
        }
        passing = lower_of(passing, own);
    }
    return false;
}

static bool is_on_both(nl_crossing lines, nl_point p) {
    return nearlab_orient(lines.a, lines.b, p) == 0 && nearlab_orient(lines.c, lines.d, p) == 0;
}

static nl_index label_at(const nearlab_pair *ends, const nl_sweep_event *e) {
    nl_index label = NEARLAB_NONE;
    for (const nl_ray *ray = e->arriving; ray < e->arriving + e->arriving_count; ray++)
        label = ray->passes ? label : lower_of(label, ends[ray->segment].b);
    for (const nl_ray *ray = e->leaving; ray < e->leaving + e->leaving_count; ray++)
        label = ray->passes ? label : lower_of(label, ends[ray->segment].a);
    for (const nl_index *dot = e->dots; dot < e->dots + e->dot_count; dot++)
        label = lower_of(label, lower_of(ends[*dot].a, ends[*dot].b));
    return label;
}

static nearlab_status add_vertex(void *context, const nl_sweep_event *e) {
    builder *b = context;
    nl_planar_graph *graph = b->graph;
    const nl_point at = nl_round(&b->rounder, e->at);
    if (find_crossing(e, &graph->crossing) &&
        (!b->request->cuts_at_crossings || (e->at.is_crossing && !is_on_both(e->at.lines, at)))) {
        graph->crossing.at = at;
        return NEARLAB_BAD_ARGUMENT;
    }
    const nl_index vertex = (nl_index)graph->vertices.count;
    for (nl_index first = 0, end; first < e->arriving_count; first = end) {
        end = nl_end_of_overlap(e->arriving, e->arriving_count, first);
        nl_index label = NEARLAB_NONE;
        for (nl_index i = first; i < end; i++)
            label = lower_of(label, e->arriving[i].segment);
        NL_PUSH(b->memory, graph->edges, (nl_graph_edge){b->last_vertex[label], vertex, label});
    }
    for (nl_index i = 0; i < e->leaving_count; i++)
        b->last_vertex[e->leaving[i].segment] = vertex;
    const nl_index label = b->request->ends ? label_at(b->request->ends, e) : NEARLAB_NONE;
    return NL_PUSH(b->memory, graph->vertices, at) && NL_PUSH(b->memory, graph->labels, label) &&
                   !graph->edges.out_of_memory
               ? NEARLAB_OK
               : NEARLAB_NO_MEMORY;
}

nearlab_status nl_make_planar_graph(nl_job *job, nl_sweep_solver *sweep,
                                    const nl_graph_request *request, nl_planar_graph *graph) {
    *graph = (nl_planar_graph){0};
    builder b = {&job->memory, request, graph,
                 nl_allocate(&job->memory, request->count, sizeof(nl_index))};
    if (!b.last_vertex)
        return NEARLAB_NO_MEMORY;
    nl_rounder_init(&b.rounder);
    const nearlab_status status =
        sweep(job, &(nl_sweep_request){request->segments, request->count, add_vertex, &b});
    nl_rounder_clear(&b.rounder);
    nl_free(&job->memory, b.last_vertex);
    return status;
}
