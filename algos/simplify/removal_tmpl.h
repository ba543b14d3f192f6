/* Simplifying by removal of vertices with two neighbours whose triangle is empty. A constrained
 * triangulation of the map (map_mesh_tmpl.h) tells whether it is. The methods differ in which
 * vertex they try next.
 *
 * Invariant: the mesh holds the current edges and every vertex and kept point. A border only ever
 * sweeps over an empty triangle, so it passes nothing and meets nothing.
 *
 * Wiebe, "Vereinfachung von polygonalen Ebenenunterteilungen unter Topologieeinschränkungen". Its
 * forest of removed vertices is implicit here: each keeps the two that it stood between.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SIMPLIFY_REMOVAL_TMPL_H
#define ALGOS_SIMPLIFY_REMOVAL_TMPL_H

#include "algos/simplify/map_mesh_tmpl.h"
#include "algos/simplify/tolerance_tmpl.h"
#include "predicates/filters/segment_distance.h"

/* Wiebe's formulas 5.2 and 5.1 for the error of an edge. */
enum { ESTIMATE_BY_ORIGINAL, ESTIMATE_BY_SUM };
#define ESTIMATE_PARAMETER                                                                         \
    {                                                                                              \
        .name = "estimate", .words = {                                                             \
            [ESTIMATE_BY_ORIGINAL] = "original",                                                   \
            [ESTIMATE_BY_SUM] = "sum"                                                              \
        }                                                                                          \
    }

typedef struct chain_link {
    nl_index before, after;
    nl_index version, copies; /* among the map's vertices; 0 once it is removed */
    double cost;              /* of removing it */
    double error;             /* of the edge after it */
} chain_link;

typedef struct simplifier {
    nl_job *job;
    nl_borders borders;
    map_mesh mesh;
    chain_link *links; /* by position */
    nl_index *removed; /* in order */
    size_t removed_count, vertices_left;
    shortcut level;
} simplifier;

static inline bool start_links(simplifier *s) {
    const nl_borders *b = &s->borders;
    nl_memory *memory = &s->job->memory;
    nl_index *copies = nl_allocate_zeroed(memory, b->sites.count + 1, sizeof *copies);
    s->links = nl_allocate(memory, b->count, sizeof *s->links);
    if (!copies || !s->links)
        return false;
    for (size_t i = 0; i < s->vertices_left; i++)
        copies[b->site_of[i]]++;
    for (nl_index i = 0; i < b->count; i++) {
        const nl_position position = b->positions[i];
        s->links[i] = (chain_link){.before = (i > position.first ? i : position.end) - 1,
                                   .after = i + 1 < position.end ? i + 1 : position.first,
                                   .copies = position.is_free ? copies[position.site] : 0};
    }
    s->removed = copies; /* its counts are no longer needed, and it has the room */
    return true;
}

static inline nearlab_status start_simplifier(nl_job *job, const nl_simplify_request *request,
                                              cdt_starter *start, simplifier *s) {
    *s = (simplifier){.job = job, .vertices_left = request->map->vertex_count};
    if (!nl_borders_find_sites(job, request, &s->borders))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status = build_map_mesh(job, &s->borders, start, &s->mesh);
    if (status != NEARLAB_OK)
        return status;
    return nl_borders_trace(job, &s->borders, false) && start_links(s) ? NEARLAB_OK
                                                                       : NEARLAB_NO_MEMORY;
}

static inline double summed_error(const simplifier *s, nl_index position) {
    const chain_link *own = &s->links[position];
    return nl_deviation(&s->borders, position, own->before, own->after) +
           nl_max(own->error, s->links[own->before].error);
}

/* Its `cost` becomes the error of the new edge. The mesh is left to the caller. */
static inline void unlink_position(simplifier *s, nl_index position) {
    chain_link *own = &s->links[position];
    s->links[own->before].after = own->after;
    s->links[own->before].error = own->cost;
    s->links[own->after].before = own->before;
    s->vertices_left -= own->copies;
    s->removed[s->removed_count++] = position;
    own->copies = 0;
    own->version++;
}

static inline uint32_t *levels_of(const simplifier *s, nl_index position) {
    return &s->borders.levels[s->borders.positions[position].site];
}

/* From the roots down, an edge is split only if it strays too far. */
static inline void cut_forest(simplifier *s, size_t level) {
    const uint32_t bit = UINT32_C(1) << level;
    for (size_t i = s->removed_count; i-- > 0;) {
        const chain_link *own = &s->links[s->removed[i]];
        if (!(*levels_of(s, own->before) & *levels_of(s, own->after) & bit) ||
            is_within_tolerance(shortcut_at_level(s->job, &s->borders, level), own->before,
                                own->after))
            *levels_of(s, s->removed[i]) &= ~bit;
    }
}

/* Removes all that it can within the simplifier's `level`. */
typedef nearlab_status remover(void *method);

/* Makes every level of the request, and gives the answer. `s` belongs to `method`. */
static inline nearlab_status make_levels(simplifier *s, remover *remove_all, void *method) {
    const nearlab_detail *detail = &s->borders.request->detail;
    nearlab_status status = NEARLAB_OK;
    for (size_t level = 0; level < detail->level_count && status == NEARLAB_OK; level++) {
        s->level = shortcut_at_level(s->job, &s->borders, level);
        status = remove_all(method);
        for (size_t i = 0; i < s->removed_count; i++)
            *levels_of(s, s->removed[i]) &= ~(UINT32_C(1) << level);
    }
    if (detail->may_cross && status == NEARLAB_OK) {
        /* An edge higher in the forest may happen to fit the original as well. */
        s->level =
            (shortcut){.kernel = &s->job->kernel, .borders = &s->borders, .tolerance = HUGE_VAL};
        status = remove_all(method);
        for (size_t level = 0; level < detail->level_count; level++)
            cut_forest(s, level);
    }
    if (status == NEARLAB_OK)
        nl_borders_answer(s->job, &s->borders);
    return status;
}

#endif
