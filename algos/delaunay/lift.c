/* `delaunay-lift`: lift the sites to the paraboloid z = x^2 + y^2, and build their convex hull in
 * space, in random order and with conflict lists. Its lower facets are the Delaunay triangles. A
 * vertex infinitely high closes the hull, so the ghosts are its vertical facets. O(n log n)
 * expected time.
 *
 * No z is computed: whether a lifted site sees a facet is the determinant of `incircle`.
 *
 * Invariant: each facet lists the sites still to come that see it, and each of those sites knows
 * one such facet. A site that sees a new facet saw one of the two that met at its edge on the
 * horizon.
 *
 * Section 6.5 of Klein, "Algorithmische Geometrie"; Clarkson and Shor, "Applications of random
 * sampling in computational geometry, II". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"

/* Sites go by their turn, which is their position in the order. */
typedef struct conflict_list {
    nl_index *turns; /* ascending */
    nl_index count;
} conflict_list;

/* An edge of the horizon, and the facet that will stand on it. */
typedef struct rim_edge {
    nl_index from, to;
    nl_edge outside;
    conflict_list conflicts;
} rim_edge;

typedef struct polytope {
    nl_job *job;
    nl_mesh *mesh;
    const nl_index *order;
    conflict_list *lists; /* by face */
    nl_index *seen_in;    /* by face: the last turn that saw it */
    nl_index *sees;       /* by turn: a face, or NEARLAB_NONE */
    nl_index *visible, visible_count;
    rim_edge *rim;
    nl_index *rim_from; /* by vertex: the position of the edge that starts there */
    nl_index *scratch;
} polytope;

static bool can_see(const polytope *p, nl_index turn, const nl_index *corner) {
    return is_in_conflict(&p->job->kernel, p->mesh->at, corner, p->mesh->at[p->order[turn]]);
}

/* Those of two lists that come after the turn and see the facet. False without memory. */
static bool list_conflicts(polytope *p, conflict_list a, conflict_list b, nl_index turn,
                           const nl_index *corner, conflict_list *list) {
    *list = (conflict_list){0};
    for (nl_index i = 0, j = 0; i < a.count || j < b.count;) {
        const nl_index in_a = i < a.count ? a.turns[i] : NEARLAB_NONE,
                       in_b = j < b.count ? b.turns[j] : NEARLAB_NONE;
        const nl_index next = in_a < in_b ? in_a : in_b;
        i += in_a == next;
        j += in_b == next;
        if (next > turn && can_see(p, next, corner))
            p->scratch[list->count++] = next;
    }
    tally(&p->job->kernel, NL_CONFLICTS, list->count);
    if (list->count > 0 &&
        (list->turns = nl_allocate(&p->job->memory, list->count, sizeof(nl_index))))
        memcpy(list->turns, p->scratch, list->count * sizeof(nl_index));
    return list->count == 0 || list->turns;
}

static void hand_list_to(polytope *p, nl_index face, conflict_list list) {
    p->lists[face] = list;
    for (nl_index i = 0; i < list.count; i++)
        p->sees[list.turns[i]] = face;
}

static void drop_list(polytope *p, nl_index face) {
    const conflict_list list = p->lists[face];
    for (nl_index i = 0; i < list.count; i++)
        if (p->sees[list.turns[i]] == face)
            p->sees[list.turns[i]] = NEARLAB_NONE;
    if (list.turns)
        nl_free(&p->job->memory, list.turns);
}

/* Lists the facets that the site sees, and the horizon around them. False unless they are a disc
 * without a vertex inside, whose horizon has two edges more than it has facets. */
static bool find_horizon(polytope *p, nl_index turn) {
    const nl_mesh *mesh = p->mesh;
    nl_index edges = 0;
    p->seen_in[p->visible[0] = p->sees[turn]] = turn;
    p->visible_count = 1;
    for (nl_index i = 0; i < p->visible_count; i++) {
        for (nl_edge edge = nl_first_edge(p->visible[i]), end = edge + 3; edge < end; edge++) {
            const nl_index from = nl_origin(mesh, edge), other = nl_face_of(nl_twin(mesh, edge));
            const conflict_list theirs = p->lists[other];
            if (p->seen_in[other] == turn)
                continue;
            if (theirs.count > 0 && theirs.turns[0] == turn)
                p->seen_in[p->visible[p->visible_count++] = other] = turn;
            else if (p->rim_from[from] < edges && p->rim[p->rim_from[from]].from == from)
                return false;
            else
                p->rim[p->rim_from[from] = edges++] =
                    (rim_edge){from, nl_target(mesh, edge), nl_twin(mesh, edge)};
        }
    }
    return edges == p->visible_count + 2;
}

/* The cone takes the faces of the facets that it replaces, and two new ones. */
static nearlab_status add_cone(polytope *p, nl_index turn) {
    nl_mesh *mesh = p->mesh;
    if (p->sees[turn] == NEARLAB_NONE || !find_horizon(p, turn))
        return NEARLAB_INCONSISTENT;
    const nl_index apex = p->order[turn], edges = p->visible_count + 2;
    for (rim_edge *e = p->rim; e < p->rim + edges; e++)
        if (!list_conflicts(p, p->lists[nl_face_of(nl_twin(mesh, e->outside))],
                            p->lists[nl_face_of(e->outside)], turn,
                            (const nl_index[]){e->from, e->to, apex}, &e->conflicts))
            return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < edges; i++) {
        if (i < p->visible_count)
            drop_list(p, p->visible[i]);
        else
            p->visible[i] = mesh->face_count++;
    }
    for (nl_index i = 0; i < edges; i++) {
        const rim_edge *e = &p->rim[i];
        const nl_edge base = nl_mesh_set_face(mesh, p->visible[i], e->from, e->to, apex);
        nl_join(mesh, base, e->outside);
        nl_join(mesh, base + 1, nl_first_edge(p->visible[p->rim_from[e->to]]) + 2);
        hand_list_to(p, p->visible[i], e->conflicts);
    }
    return NEARLAB_OK;
}

static bool start_polytope(polytope *p, nl_index count) {
    nl_memory *memory = &p->job->memory;
    const size_t faces = 2 * (size_t)count;
    p->lists = nl_allocate(memory, faces, sizeof *p->lists);
    p->seen_in = nl_allocate_zeroed(memory, faces, sizeof(nl_index));
    p->visible = nl_allocate(memory, faces, sizeof(nl_index));
    p->sees = nl_allocate(memory, count, sizeof(nl_index));
    p->scratch = nl_allocate(memory, count, sizeof(nl_index));
    p->rim = nl_allocate(memory, count + 1, sizeof *p->rim);
    p->rim_from = nl_allocate_zeroed(memory, count + 1, sizeof(nl_index));
    if (!p->lists || !p->seen_in || !p->visible || !p->sees || !p->scratch || !p->rim ||
        !p->rim_from)
        return false;
    const conflict_list everyone = {p->visible, count};
    for (nl_index turn = 0; turn < count; turn++) {
        everyone.turns[turn] = turn;
        p->sees[turn] = NEARLAB_NONE;
    }
    for (nl_index face = 0; face < p->mesh->face_count; face++) {
        conflict_list list;
        if (!list_conflicts(p, everyone, (conflict_list){0}, 2, p->mesh->faces[face].corner, &list))
            return false;
        hand_list_to(p, face, list);
    }
    return true;
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_index *order = nl_order_sites(&job->memory, sites, NL_RANDOM_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(&job->kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    polytope p = {job, mesh, order};
    nearlab_status status = start_polytope(&p, sites->count) ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    for (nl_index turn = 3; status == NEARLAB_OK && turn < sites->count; turn++)
        status = add_cone(&p, turn);
    return status;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-lift",
    .summary = "the lower hull of the lifted points, with conflict lists",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
