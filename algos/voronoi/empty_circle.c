/* The largest empty circle from any Delaunay triangulation, whose name it goes by. Its centre lies
 * in the hull, so it is a Voronoi vertex there, or a place where a Voronoi edge crosses the hull.
 *
 * Invariant: beyond each hull edge lies a tree of Voronoi edges, rooted in that edge's own
 * bisector. Following it inward finds both the vertices that are outside and the crossings, in
 * linear time overall.
 *
 * The candidates are those of Shamos and Hoey, "Closest-point problems". */
#include "algos/delaunay/task.h"
#include "algos/voronoi/largest_circle.h"
#include "algos/voronoi/task.h"
#include "predicates/constructions/distance.h"
#include "predicates/filters/circumradius.h"
#include "predicates/kernel.h"

typedef struct circle_search {
    nl_kernel *kernel;
    const nl_mesh *mesh;
    bool *is_outside; /* by face */
    nl_edge *pending;
    nl_largest_circle largest;
} circle_search;

/* `hull` has its ghost on the left. No circle centred on it reaches past both its ends. */
static void search_hull_edge(circle_search *s, nl_edge hull) {
    const nl_mesh *mesh = s->mesh;
    const nl_point *at = mesh->at, a = at[nl_origin(mesh, hull)], b = at[nl_target(mesh, hull)];
    const double largest_radius = nl_half_distance_bound(a, b);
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
        } else if (!(largest_radius < s->largest.rounded.radius)) {
            nl_bisector_crossing(&s->largest.scratch, &s->largest.centre, u, v, a, b);
            nl_largest_circle_offer(&s->largest, u);
        }
    }
}

/* A quarter turn makes the order of the centres' y that of their x. */
static int order_of_centres(nl_kernel *kernel, const nl_point *at, const nl_index *s,
                            const nl_index *t, nl_axis axis) {
    nl_point p[] = {at[s[2]], at[s[1]], at[s[0]], at[t[2]], at[t[1]], at[t[0]]};
    for (int i = 0; axis == NL_Y && i < 6; i++)
        p[i] = (nl_point){p[i].y, -p[i].x};
    return event_order(kernel, p[0], p[1], p[2], p[3], p[4], p[5]);
}

static bool is_better_triangle(nl_kernel *kernel, const nl_point *at, const nl_index *s,
                               const nl_index *t) {
    int sign = wider(kernel, at[s[0]], at[s[1]], at[s[2]], at[t[0]], at[t[1]], at[t[2]]);
    for (int axis = NL_X; sign == 0 && axis <= NL_Y; axis++)
        sign = -order_of_centres(kernel, at, s, t, (nl_axis)axis);
    return sign > 0;
}

static void search_inside(circle_search *s) {
    const nl_point *at = s->mesh->at;
    const nl_index *best = NULL;
    double least = 0; /* no more than the widest radius so far */
    for (nl_index face = 0; face < s->mesh->face_count; face++) {
        const nl_index *corner = s->mesh->faces[face].corner;
        if (nl_is_ghost(&s->mesh->faces[face]) || s->is_outside[face])
            continue;
        const radius_bounds radius =
            circumradius_bounds(at[corner[0]], at[corner[1]], at[corner[2]]);
        if (radius.high >= least && (!best || is_better_triangle(s->kernel, at, corner, best)))
            best = corner;
        least = nl_max(least, radius.low);
    }
    if (best) {
        nl_circumcentre(&s->largest.scratch, &s->largest.centre, at[best[0]], at[best[1]],
                        at[best[2]]);
        nl_largest_circle_offer(&s->largest, at[best[0]]);
    }
}

static nearlab_status find_circle(nl_job *job, const nl_empty_circle_request *request,
                                  const nl_mesh *mesh) {
    circle_search s = {.kernel = &job->kernel, .mesh = mesh};
    s.is_outside = nl_allocate_zeroed(&job->memory, mesh->face_count, sizeof *s.is_outside);
    s.pending = nl_allocate(&job->memory, mesh->face_count + 1, sizeof *s.pending);
    if (!s.is_outside || !s.pending)
        return NEARLAB_NO_MEMORY;
    nl_largest_circle_init(&s.largest);
    if (request->count > 0) { /* the answer if all points are equal */
        nl_exact_point(&s.largest.centre, request->points[0]);
        nl_largest_circle_offer(&s.largest, request->points[0]);
    }
    for (nl_index face = 0; face < mesh->face_count; face++) {
        const nl_edge hull = nl_hull_edge(mesh, nl_first_edge(face));
        if (nl_is_ghost(&mesh->faces[face]) && nl_origin(mesh, hull) != NL_INFINITE)
            search_hull_edge(&s, hull);
    }
    search_inside(&s);
    *request->circle = s.largest.rounded;
    nl_largest_circle_clear(&s.largest);
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_empty_circle_request *request) {
    nl_triangulation t;
    const nearlab_status status = nl_triangulate_closed(job, request->points, request->count, &t);
    return status == NEARLAB_OK ? find_circle(job, request, &t.mesh) : status;
}

NL_ALGORITHM = {
    .builds_on = {"delaunay"},
    .solvers = {NL_SOLVES(empty_circle, solve)},
};
