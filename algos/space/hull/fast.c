/* `fast`: incremental, with a list for each face of some of the points that are strictly above it.
 * The farthest point of a list is inserted next. The faces that it sees give way to a cone over
 * their horizon, and their points go to the cone's faces, or are inside. The points are stored in
 * spatial order, so a list stays close together in memory. Those that are plainly inside never
 * enter.
 *
 * Invariant: the faces are the surface of the hull of the points inserted so far, and each point
 * outside it is in a list.
 *
 * Clarkson and Shor, "Applications of random sampling in computational geometry, II"; Barber,
 * Dobkin and Huhdanpaa, "The Quickhull algorithm for convex hulls". */
#include "algos/space/first_tetrahedron_tmpl.h"
#include "algos/space/hull/facets_tmpl.h"
#include "algos/space/hull/outer_points.h"
#include "algos/space/task.h"
#include "predicates/filters/scale.h"

typedef struct face_state {
    nl_index above;   /* the first of its list, which goes on by the vertices' marks up to 0 */
    nl_index seen_by; /* the last vertex that saw it */
} face_state;

typedef struct horizon_edge {
    nl_index from, to;
    nl_edge outside;
} horizon_edge;

typedef struct hull {
    nl_job *job;
    nl_vertex *vertices;
    nl_mesh
        surface; /* its `leaving` has the cone's faces, by the vertex where their horizon starts */
    face_state *states; /* by face */
    nl_index_list visible, cone, unused, lists, waiting;
    NL_LIST(horizon_edge) horizon;
} hull;

NL_INLINE bool is_above(const hull *h, nl_index face, const double *p) {
    const nl_index *corner = h->surface.faces[face].corner;
    return orient3d(&h->job->kernel, h->vertices[corner[0]].at, h->vertices[corner[1]].at,
                    h->vertices[corner[2]].at, p) < 0;
}

/* Rounding here can affect the order of insertion, but no answer. */
static nl_index farthest_above(const hull *h, nl_index face) {
    const nl_index *corner = h->surface.faces[face].corner;
    const double *origin = h->vertices[corner[0]].at;
    double u[3], v[3], length = 0;
    for (int axis = 0; axis < 3; axis++) {
        u[axis] = h->vertices[corner[1]].at[axis] / 2 - origin[axis] / 2;
        v[axis] = h->vertices[corner[2]].at[axis] / 2 - origin[axis] / 2;
        length = nl_max(length, nl_max(fabs(u[axis]), fabs(v[axis])));
    }
    for (int axis = 0; axis < 3; axis++) {
        u[axis] *= reciprocal_power(length) / 16;
        v[axis] *= reciprocal_power(length) / 16;
    }
    const double normal[] = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                             u[0] * v[1] - u[1] * v[0]};
    nl_index farthest = h->states[face].above;
    double most = -HUGE_VAL;
    for (nl_index vertex = farthest; vertex; vertex = h->vertices[vertex].mark) {
        const double *at = h->vertices[vertex].at;
        double height = 0;
        for (int axis = 0; axis < 3; axis++)
            height += normal[axis] * (at[axis] / 2 - origin[axis] / 2);
        farthest = height > most ? vertex : farthest;
        most = nl_max(height, most);
    }
    return farthest;
}

static void find_horizon(hull *h, nl_index first, nl_index apex) {
    nl_memory *memory = &h->job->memory;
    h->visible.count = 0;
    h->horizon.count = 0;
    h->states[first].seen_by = apex;
    NL_PUSH(memory, h->visible, first);
    for (size_t next = 0; next < h->visible.count; next++) {
        const nl_face own = h->surface.faces[h->visible.items[next]];
        for (int k = 0; k < 3; k++) {
            const nl_index other = nl_face_of(own.twin[k]);
            if (h->states[other].seen_by == apex)
                continue;
            if (is_above(h, other, h->vertices[apex].at)) {
                h->states[other].seen_by = apex;
                NL_PUSH(memory, h->visible, other);
            } else {
                NL_PUSH(memory, h->horizon,
                        (horizon_edge){own.corner[k], own.corner[(k + 1) % 3], own.twin[k]});
            }
        }
    }
}

/* Whether it may be the edge of a disc. Wrong signs can make it anything. */
static bool is_horizon_sound(const hull *h, nl_index apex) {
    bool is_sound = h->horizon.count >= 3 && h->horizon.count <= h->visible.count + 2;
    for (nl_index i = 0; i < h->horizon.count; i++)
        h->surface.leaving[h->horizon.items[i].to] = NL_NO_EDGE;
    for (nl_index i = 0; i < h->horizon.count; i++) {
        const horizon_edge edge = h->horizon.items[i];
        is_sound &= h->surface.leaving[edge.to] == NL_NO_EDGE &&
                    h->states[nl_face_of(edge.outside)].seen_by != apex;
        h->surface.leaving[edge.to] = 0;
    }
    return is_sound;
}

static void remove_visible(hull *h) {
    h->lists.count = 0;
    for (size_t i = 0; i < h->visible.count; i++) {
        const nl_index face = h->visible.items[i];
        NL_PUSH(&h->job->memory, h->lists, h->states[face].above);
        NL_PUSH(&h->job->memory, h->unused, face);
        h->states[face] = (face_state){0};
        h->surface.faces[face] = (nl_face){0};
    }
}

static bool is_out_of_memory(const hull *h) {
    return h->visible.out_of_memory || h->horizon.out_of_memory || h->cone.out_of_memory ||
           h->unused.out_of_memory || h->lists.out_of_memory || h->waiting.out_of_memory;
}

static void add_cone(hull *h, nl_index apex) {
    nl_mesh *surface = &h->surface;
    h->cone.count = 0;
    for (const horizon_edge *edge = h->horizon.items; edge < h->horizon.items + h->horizon.count;
         edge++) {
        const nl_index face =
            h->unused.count ? h->unused.items[--h->unused.count] : surface->face_count++;
        surface->faces[face] = (nl_face){{edge->from, edge->to, apex}};
        h->states[face] = (face_state){0};
        nl_join(surface, nl_first_edge(face), edge->outside);
        surface->leaving[edge->from] = nl_first_edge(face);
        NL_PUSH(&h->job->memory, h->cone, face);
    }
    for (const horizon_edge *edge = h->horizon.items; edge < h->horizon.items + h->horizon.count;
         edge++)
        nl_join(surface, surface->leaving[edge->from] + 1, surface->leaving[edge->to] + 2);
}

/* A point that is equal to one of the newest vertices only leaves its index there. `turn` is the
 * face to try first, and becomes the one that has taken the point. */
NL_INLINE void assign(hull *h, nl_index vertex, const nl_index *newest, int newest_count,
                      size_t *turn) {
    nl_vertex *own = &h->vertices[vertex];
    for (int i = 0; i < newest_count; i++) {
        nl_vertex *other = &h->vertices[newest[i]];
        if (nl_same_coordinates(own->at, other->at, 3)) {
            other->label = own->label < other->label ? own->label : other->label;
            return;
        }
    }
    for (size_t left = h->cone.count; left > 0; left--) {
        const nl_index face = h->cone.items[*turn];
        if (is_above(h, face, own->at)) {
            own->mark = h->states[face].above;
            h->states[face].above = vertex;
            return;
        }
        *turn = *turn + 1 < h->cone.count ? *turn + 1 : 0;
    }
}

static void enlist_cone(hull *h) {
    for (size_t i = 0; i < h->cone.count; i++)
        if (h->states[h->cone.items[i]].above)
            NL_PUSH(&h->job->memory, h->waiting, h->cone.items[i]);
}

static nearlab_status insert_farthest(hull *h, nl_index face) {
    const nl_index apex = farthest_above(h, face);
    find_horizon(h, face, apex);
    if (!is_out_of_memory(h) && !h->job->exact && !is_horizon_sound(h, apex))
        return NEARLAB_INCONSISTENT;
    remove_visible(h);
    if (is_out_of_memory(h))
        return NEARLAB_NO_MEMORY;
    add_cone(h, apex);
    size_t turn = 0;
    for (size_t i = 0; i < h->lists.count; i++) {
        for (nl_index vertex = h->lists.items[i], next; vertex; vertex = next) {
            next = h->vertices[vertex].mark;
            assign(h, vertex, &apex, 1, &turn);
        }
    }
    enlist_cone(h);
    return is_out_of_memory(h) ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

/* The first face, and the cone over it. */
static void start(hull *h, const nl_index corners[4], nl_index count) {
    h->surface.faces[0] = (nl_face){{corners[0], corners[1], corners[2]}};
    h->states[0] = (face_state){0};
    h->surface.face_count = 1;
    for (nl_edge k = 0; k < 3; k++)
        if (!NL_PUSH(&h->job->memory, h->horizon,
                     (horizon_edge){corners[(k + 1) % 3], corners[k], k}))
            return;
    add_cone(h, corners[3]);
    NL_PUSH(&h->job->memory, h->cone, 0);
    size_t turn = 0;
    for (nl_index vertex = 1; vertex <= count; vertex++)
        assign(h, vertex, corners, 4, &turn);
    enlist_cone(h);
}

/* The faces take turns, so that the surface grows finer evenly, and no vertex gets a high degree.
 */
static nearlab_status grow(hull *h) {
    nl_index_list current = {0};
    while (h->waiting.count > 0 && !is_out_of_memory(h)) {
        const nl_index_list done = current;
        current = h->waiting;
        h->waiting = done;
        h->waiting.count = 0;
        for (size_t i = 0; i < current.count; i++) {
            const nl_index face = current.items[i];
            const nearlab_status status =
                h->states[face].above ? insert_farthest(h, face) : NEARLAB_OK;
            if (status != NEARLAB_OK)
                return status;
        }
    }
    return is_out_of_memory(h) ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_cloud *points, nearlab_triangle *faces,
                            size_t *face_count) {
    nl_index count, corners[4];
    hull h = {.job = job, .vertices = nl_outer_vertices(job, points, &count)};
    h.surface.faces = nl_allocate(&job->memory, 2 * (size_t)count, sizeof *h.surface.faces);
    h.surface.leaving = nl_allocate(&job->memory, count + 1, sizeof *h.surface.leaving);
    h.states = nl_allocate(&job->memory, 2 * (size_t)count, sizeof *h.states);
    if (!h.vertices || !h.surface.faces || !h.surface.leaving || !h.states)
        return NEARLAB_NO_MEMORY;
    *face_count = 0;
    if (!find_first_tetrahedron(&job->kernel, h.vertices, NULL, count, corners))
        return NEARLAB_OK;
    start(&h, corners, count);
    const nearlab_status status = grow(&h);
    nl_job_built(job);
    return status == NEARLAB_OK
               ? list_facets(job, &h.surface, h.vertices, count, points->count, faces, face_count)
               : status;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "insertion of the farthest point above a face, after a filter on a grid",
    .solvers = {NL_SOLVES(cloud_hull, solve)},
};
