/* `fast`: remove vertices (removal_tmpl.h), the cheapest first.
 *
 * It is `wiebe` without the scans: a vertex is tried again only when a neighbour or its obstacle
 * has gone. The sites go into the triangulation in a biased random order.
 *
 * Vertices that go one after the other can hand a large fan of triangles on, as along a staircase.
 * So one of high degree leaves its border at once, but lingers in the mesh until it is in the way.
 * Then all such go in random order, in which their degrees are small on average. */
#include "algos/core/random.h"
#include "algos/simplify/bucket_queue.h"
#include "algos/simplify/removal_tmpl.h"

enum { STEPS, ESTIMATE }; /* the parameters */
enum { POSITIONS_AT_A_TIME = 1024, HIGH_DEGREE = 16 };

typedef struct scheduler {
    simplifier s;
    nl_bucket_queue queue;
    bool sums_errors;
    nl_index *lingering; /* sites */
    size_t lingering_count, lingering_capacity;
} scheduler;

static void estimate_cost(scheduler *m, nl_index position) {
    chain_link *own = &m->s.links[position];
    own->cost = m->sums_errors
                    ? summed_error(&m->s, position)
                    : error_between(&m->s.job->kernel, &m->s.borders, own->before, own->after);
}

static void schedule(scheduler *m, nl_index position) {
    chain_link *own = &m->s.links[position];
    own->version++;
    if (!surely_exceeds(own->cost, m->s.level.tolerance * m->s.borders.scale))
        nl_queue_push(&m->queue, (nl_candidate){position, own->version, 0}, own->cost);
}

static void schedule_affected(scheduler *m, nl_index removed) {
    const chain_link *own = &m->s.links[removed];
    for (int side = 0; side < 2; side++) {
        const nl_index neighbour = side ? own->after : own->before;
        if (m->s.links[neighbour].copies > 0) {
            estimate_cost(m, neighbour);
            schedule(m, neighbour);
        }
    }
    nl_queue_release(&m->queue, m->s.borders.positions[removed].site);
}

/* The following return false if the arithmetic contradicted itself. */

static bool remove_lingering(scheduler *m) {
    cdt *t = &m->s.mesh.triangulation;
    nl_shuffle(m->lingering, (nl_index)m->lingering_count);
    while (m->lingering_count > 0)
        if (!remove_vertex(t, m->lingering[--m->lingering_count]) || !restore_delaunay(t))
            return false;
    return true;
}

/* A vertex on the new edge cannot linger. Nor need one, if there is no memory for it. */
static bool take_out(scheduler *m, nl_index left, nl_index site, nl_index right) {
    cdt *t = &m->s.mesh.triangulation;
    nl_index *room = release_vertex(t, site) > HIGH_DEGREE && side_of(t, left, site, right) != 0
                         ? nl_grow(t->memory, m->lingering, m->lingering_count,
                                   &m->lingering_capacity, sizeof *room)
                         : NULL;
    if (room) {
        m->lingering = room;
        room[m->lingering_count++] = site;
    }
    return (room || remove_vertex(t, site)) && join_ends(t, left, right);
}

static bool try_removal(scheduler *m, nl_candidate candidate) {
    simplifier *s = &m->s;
    const chain_link *own = &s->links[candidate.position];
    const nl_position *positions = s->borders.positions;
    const nl_index left = positions[own->before].site, site = positions[candidate.position].site,
                   right = positions[own->after].site;
    const nl_index obstacle = obstacle_to(&s->mesh, left, site, right);
    const bool may_pass =
        obstacle != NL_NO_SITE && obstacle != site && !s->borders.is_pinned[obstacle];
    /* Which vertex it waits for must not depend on those that linger. */
    if (may_pass && m->lingering_count > 0)
        return remove_lingering(m) && try_removal(m, candidate);
    if (may_pass)
        nl_queue_wait_for(&m->queue, candidate, obstacle);
    if (obstacle != NL_NO_SITE)
        return true;
    if (!is_within_tolerance(s->level, own->before, own->after))
        return true;
    unlink_position(s, candidate.position);
    schedule_affected(m, candidate.position);
    return take_out(m, left, site, right);
}

static bool drain_queue(scheduler *m) {
    for (nl_candidate candidate; nl_queue_pop(&m->queue, &candidate);)
        if (candidate.version == m->s.links[candidate.position].version &&
            m->s.vertices_left > m->s.borders.request->detail.most_vertices &&
            !try_removal(m, candidate))
            return false;
    return true;
}

/* Only a limit on vertices needs one order over the whole map. Otherwise a few neighbouring borders
 * are finished at a time, while their part of the mesh is in the cache. */
static nearlab_status remove_all(void *method) {
    scheduler *m = method;
    const nl_borders *b = &m->s.borders;
    for (nl_index i = 0, first = 0; i < b->count; i++) {
        if (m->s.links[i].copies > 0)
            schedule(m, i);
        if (i + 1 < b->count && (b->request->detail.most_vertices || i + 1 < b->positions[i].end ||
                                 i - first < POSITIONS_AT_A_TIME))
            continue;
        if (!drain_queue(m))
            return NEARLAB_INCONSISTENT;
        first = i;
    }
    return m->queue.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_simplify_request *request) {
    scheduler m = {.sums_errors = job->parameters[ESTIMATE] == ESTIMATE_BY_SUM};
    const nearlab_status status = start_simplifier(job, request, start_cdt, &m.s);
    if (status != NEARLAB_OK)
        return status;
    const nl_borders *b = &m.s.borders;
    for (nl_index i = 0; i < b->count; i++)
        if (b->positions[i].is_free)
            estimate_cost(&m, i);
    if (!nl_queue_init(&m.queue, &job->memory, (size_t)job->parameters[STEPS], b->sites.count))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    return make_levels(&m.s, remove_all, &m);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "Wiebe's removal of vertices in a constrained triangulation, from a queue",
    .parameters = {[STEPS] = {.name = "steps", .fallback = 1, .least = 1, .most = 1024},
                   [ESTIMATE] = ESTIMATE_PARAMETER},
    .solvers = {NL_SOLVES(simplify, solve)},
};
