/* The largest empty circle with its centre in the hull. That centre is a Voronoi vertex, or a place
 * where a Voronoi edge crosses the hull.
 *
 * Beyond each hull edge lies a tree of Voronoi edges, rooted in that edge's own bisector. Following
 * it inward finds both the vertices that are outside and the crossings, in linear time overall. */
#ifndef ALGOS_PROXIMITY_EMPTY_CIRCLE_H
#define ALGOS_PROXIMITY_EMPTY_CIRCLE_H

#include "algos/job.h"
#include "algos/mesh/mesh.h"
#include "algos/proximity/widest.h"
#include "algos/support/distance.h"
#include "predicates/kernel.h"

typedef struct circle_search {
    nl_kernel *kernel;
    const nl_mesh *mesh;
    bool *is_outside; /* by face */
    nl_edge *pending;
    nl_widest widest;
} circle_search;

/* `hull` has its ghost on the left. No circle centred on it reaches past both its ends. */
static inline void search_hull_edge(circle_search *s, nl_edge hull) {
    const nl_mesh *mesh = s->mesh;
    const nl_point *at = mesh->at, a = at[nl_origin(mesh, hull)], b = at[nl_target(mesh, hull)];
    const double largest_radius = nl_distance(a, b) * (0.5 * NL_SLACK) + DBL_MIN;
    size_t count = 0;
    for (s->pending[count++] = nl_twin(mesh, hull); count > 0;) {
        const nl_edge edge = s->pending[--count];
        const nl_point u = at[nl_origin(mesh, edge)], v = at[nl_target(mesh, edge)];
        const nl_index apex = nl_apex(mesh, edge);
        if (apex != NL_INFINITE && !s->is_outside[nl_face_of(edge)] &&
            centre_side(s->kernel, u, v, at[apex], a, b) > 0) {
            s->is_outside[nl_face_of(edge)] = true;
            s->pending[count++] = nl_twin(mesh, nl_next(edge));
            s->pending[count++] = nl_twin(mesh, nl_previous(edge));
        } else if (!(largest_radius < s->widest.rounded.radius)) {
            nl_crossing(&s->widest.board, &s->widest.centre, u, v, a, b);
            nl_widest_offer(&s->widest, u);
        }
    }
}

/* A quarter turn makes the order of the centres' y that of their x. */
static inline int order_of_centres(nl_kernel *kernel, const nl_point *at, const nl_index *s,
                                   const nl_index *t, nl_axis axis) {
    nl_point p[] = {at[s[2]], at[s[1]], at[s[0]], at[t[2]], at[t[1]], at[t[0]]};
    for (int i = 0; axis == NL_Y && i < 6; i++)
        p[i] = (nl_point){p[i].y, -p[i].x};
    return event_order(kernel, p[0], p[1], p[2], p[3], p[4], p[5]);
}

static inline bool is_better_triangle(nl_kernel *kernel, const nl_point *at, const nl_index *s,
                                      const nl_index *t) {
    int sign = wider(kernel, at[s[0]], at[s[1]], at[s[2]], at[t[0]], at[t[1]], at[t[2]]);
    for (int axis = NL_X; sign == 0 && axis <= NL_Y; axis++)
        sign = -order_of_centres(kernel, at, s, t, (nl_axis)axis);
    return sign > 0;
}

static inline void search_inside(circle_search *s) {
    const nl_point *at = s->mesh->at;
    const nl_index *best = NULL;
    for (nl_index face = 0; face < s->mesh->face_count; face++) {
        const nl_face *f = &s->mesh->faces[face];
        if (!nl_is_ghost(f) && !s->is_outside[face] &&
            (!best || is_better_triangle(s->kernel, at, f->corner, best)))
            best = f->corner;
    }
    if (best) {
        nl_circumcentre(&s->widest.board, &s->widest.centre, at[best[0]], at[best[1]], at[best[2]]);
        nl_widest_offer(&s->widest, at[best[0]]);
    }
}

static inline nearlab_status answer_with_empty_circle(nl_job *job, const nl_mesh *mesh) {
    circle_search s = {.kernel = &job->kernel, .mesh = mesh};
    s.is_outside = nl_allocate_zeroed(&job->heap, mesh->face_count, sizeof *s.is_outside);
    s.pending = nl_allocate(&job->heap, mesh->face_count + 1, sizeof *s.pending);
    if (!s.is_outside || !s.pending)
        return NEARLAB_NO_MEMORY;
    nl_widest_init(&s.widest);
    if (job->count > 0) { /* the answer if all points are equal */
        nl_exact_point(&s.widest.centre, job->points[0]);
        nl_widest_offer(&s.widest, job->points[0]);
    }
    for (nl_index face = 0; face < mesh->face_count; face++) {
        const nl_edge hull = nl_hull_edge(mesh, nl_first_edge(face));
        if (nl_is_ghost(&mesh->faces[face]) && nl_origin(mesh, hull) != NL_INFINITE)
            search_hull_edge(&s, hull);
    }
    search_inside(&s);
    *job->circle = s.widest.rounded;
    nl_widest_clear(&s.widest);
    return NEARLAB_OK;
}

#endif
