/* `wiebe`: remove vertices (removal_tmpl.h) in rounds, under a limit on the error that doubles
 * until it reaches the tolerance. Each round scans all vertices that are left, sorts them by their
 * degree in the triangulation, and greedily removes an independent set. The sites go into the
 * triangulation in the map's order, by way of the Delaunay hierarchy.
 *
 * Algorithm 5.1 and section 6.1 of Wiebe, "Vereinfachung von polygonalen Ebenenunterteilungen unter
 * Topologieeinschränkungen". She does not give her first limit: here it is the last one halved
 * `doublings` times.
 *
 * Her section 6.2.1 splits the time of simplifying into four phases. With `phase`, the time of that
 * one is reported as the query's, and all the rest as the build's. */
#include "algos/delaunay/hierarchy_tmpl.h"
#include "algos/simplify/removal_tmpl.h"

enum { DOUBLINGS, ESTIMATE, ORDER, PHASE }; /* the parameters */

typedef enum phase { ALL_PHASES, SORTING, CHECKING, REMOVING, RELINKING } phase;

/* No scaled distance is longer (segment_distance.h). */
#define LONGEST_DISTANCE 4.0

typedef struct scanner {
    simplifier s;
    nearlab_pair *candidates; /* the degree and the position of each free vertex that is left */
    size_t count;
    bool *is_dropped; /* by site: from this round, as a neighbour in the triangulation has gone */
    phase timed;
    double timed_seconds;
} scanner;

/* Goes from one phase to another. The clock is read only if the timed one begins or ends. */
static void change_phase(scanner *m, phase from, phase to) {
    if (m->timed == ALL_PHASES)
        return;
    if (from == m->timed)
        m->timed_seconds += seconds_now();
    else if (to == m->timed)
        m->timed_seconds -= seconds_now();
}

static nearlab_status start_by_hierarchy(nl_job *job, const nl_sites *sites, cdt *t) {
    if (!allocate_cdt(job, sites, t))
        return NEARLAB_NO_MEMORY;
    const nl_site_order kind = job->parameters[ORDER] == 0 ? NL_INPUT_ORDER : NL_RANDOM_ORDER;
    hierarchy h = {.levels[0].mesh = t->surface.mesh, .ratio = DEVILLERS_RATIO};
    const nearlab_status status =
        build_hierarchy(job, &h, sites, nl_order_sites(&job->memory, sites, kind));
    t->surface.mesh = h.levels[0].mesh;
    return status;
}

static void sort_by_degree(scanner *m) {
    size_t kept = 0;
    for (size_t i = 0; i < m->count; i++) {
        const nl_index position = m->candidates[i].b, site = m->s.borders.positions[position].site;
        if (m->s.links[position].copies == 0)
            continue;
        nl_index degree = 0;
        NL_FOR_EDGES_FROM (edge, &m->s.mesh.triangulation.surface.mesh, site)
            degree++;
        m->candidates[kept++] = (nearlab_pair){degree, position};
        m->is_dropped[site] = false;
    }
    m->count = kept;
    qsort(m->candidates, kept, sizeof *m->candidates, nl_compare_pairs);
}

/* Formula 5.2: over every original vertex between the two. */
static double measured_error(const nl_borders *b, nl_index from, nl_index to) {
    const nl_span span = nl_span_between(b, from, to);
    const scaled_segment edge = scaled_segment_of(b->at[from], b->at[to], b->scale);
    double squared = 0;
    for (int part = 0; part < 2; part++)
        for (nl_index i = span.first[part]; i < span.end[part]; i++)
            squared = nl_max(squared_distance_to(&edge, b->at[i]), squared);
    return sqrt(squared);
}

/* False if the arithmetic contradicted itself. */
static bool try_removal(scanner *m, nl_index position, double limit) {
    simplifier *s = &m->s;
    chain_link *own = &s->links[position];
    const nl_position *positions = s->borders.positions;
    const nl_index left = positions[own->before].site, site = positions[position].site,
                   right = positions[own->after].site;
    if (m->is_dropped[site])
        return true;
    own->cost = s->job->parameters[ESTIMATE] == ESTIMATE_BY_SUM
                    ? summed_error(s, position)
                    : measured_error(&s->borders, own->before, own->after);
    if (surely_exceeds(own->cost, limit) ||
        obstacle_to(&s->mesh, left, site, right) != NL_NO_SITE ||
        !is_within_tolerance(s->level, own->before, own->after))
        return true;
    const nl_mesh *mesh = &s->mesh.triangulation.surface.mesh;
    NL_FOR_EDGES_FROM (edge, mesh, site)
        m->is_dropped[nl_target(mesh, edge)] = true;
    change_phase(m, CHECKING, RELINKING);
    unlink_position(s, position);
    change_phase(m, RELINKING, REMOVING);
    const bool is_consistent = bypass(&s->mesh, left, site, right);
    change_phase(m, REMOVING, CHECKING);
    return is_consistent;
}

static bool run_rounds(scanner *m, double limit) {
    const size_t enough = m->s.borders.request->detail.most_vertices;
    for (size_t before = SIZE_MAX; before != m->s.removed_count;) {
        before = m->s.removed_count;
        change_phase(m, ALL_PHASES, SORTING);
        sort_by_degree(m);
        change_phase(m, SORTING, CHECKING);
        for (size_t i = 0; i < m->count && m->s.vertices_left > enough; i++)
            if (!try_removal(m, m->candidates[i].b, limit))
                return false;
        change_phase(m, CHECKING, ALL_PHASES);
    }
    return true;
}

static nearlab_status remove_all(void *method) {
    scanner *m = method;
    const double last = m->s.level.tolerance * m->s.borders.scale;
    for (int left = (int)m->s.job->parameters[DOUBLINGS]; left >= 0; left--)
        if (!run_rounds(m, left ? ldexp(nl_min(last, LONGEST_DISTANCE), -left) : last))
            return NEARLAB_INCONSISTENT;
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_simplify_request *request) {
    scanner m = {.timed = (phase)job->parameters[PHASE]};
    const nearlab_status status = start_simplifier(job, request, start_by_hierarchy, &m.s);
    if (status != NEARLAB_OK)
        return status;
    const nl_borders *b = &m.s.borders;
    m.candidates = nl_allocate(&job->memory, b->count, sizeof *m.candidates);
    m.is_dropped = nl_allocate(&job->memory, b->sites.count + 1, sizeof *m.is_dropped);
    if (!m.candidates || !m.is_dropped)
        return NEARLAB_NO_MEMORY;
    for (nl_index position = 0; position < b->count; position++)
        m.candidates[m.count++].b = position;
    nl_job_built(job);
    const nearlab_status outcome = make_levels(&m.s, remove_all, &m);
    if (m.timed != ALL_PHASES)
        job->built_at = seconds_now() - m.timed_seconds;
    return outcome;
}

NL_ALGORITHM = {
    .name = "wiebe",
    .summary = "Wiebe's removal as published: rounds that scan all vertices",
    .parameters = {[DOUBLINGS] = {.name = "doublings", .fallback = 16, .least = 0, .most = 64},
                   [ESTIMATE] = ESTIMATE_PARAMETER,
                   [ORDER] = {.name = "order", .words = {"input", "random"}},
                   [PHASE] = {.name = "phase",
                              .words = {"all", "sort", "check", "remove", "relink"}}},
    .solvers = {NL_SOLVES(simplify, solve)},
};
