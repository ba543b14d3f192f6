/* `funnel`: triangulate the simple polygon, and go from triangle to triangle away from the start.
 * The shortest paths to the two ends of a diagonal part at an apex, and then bend away from each
 * other. The path to the next triangle's corner leaves that funnel along a tangent, and splits it
 * in two. O(n log n) time. Any other floor goes to `visibility-graph`.
 *
 *     left  o-----------o  right       The funnel is a stretch of one array, from its left end
 *            \   v     /               over the apex to its right end. Each half overwrites one
 *             o       o                entry, and puts it back afterwards.
 *               \   /
 *               apex
 *
 * Invariant: each entry's neighbour toward the apex is its parent in the tree of shortest paths.
 *
 * Lee and Preparata, "Euclidean shortest paths in the presence of rectilinear barriers"; Guibas,
 * Hershberger, Leven, Sharir and Tarjan, "Linear-time algorithms for visibility and shortest path
 * problems inside triangulated simple polygons". */
#include "algos/paths/task.h"
#include "predicates/kernel.h"

/* Each triangle goes by the middle one of its three indexes, which no other has. */
typedef struct triangle {
    nl_index low, high;
    nl_index below, above,
        across; /* those beyond the edges from low, from the middle and from high */
} triangle;

/* A funnel to enter a triangle with, once an entry of the array is set. Without a triangle, it only
 * puts that entry back. */
typedef struct step {
    nl_index triangle;
    nl_index left, apex, right; /* positions in the array */
    nl_index position, vertex;
} step;

typedef struct walk {
    nl_kernel *kernel;
    nl_memory *memory;
    const nl_point *vertices;
    nl_index count;
    nl_point start;
    const nl_point *goal; /* null for the whole tree */
    bool has_goal;
    nl_index before_goal;

    triangle *triangles;
    nl_index *funnel, *parents; /* the start is NEARLAB_NONE */
    NL_LIST(step) steps;
} walk;

static nl_point place_of(const walk *w, nl_index vertex) {
    return vertex == NEARLAB_NONE ? w->start : w->vertices[vertex];
}

/* The triangle over the diagonal from low to high has one of those as its middle. */
static void link_triangles(walk *w) {
    for (nl_index middle = 1; middle + 1 < w->count; middle++) {
        triangle *t = &w->triangles[middle];
        if (t->low > 0 && w->triangles[t->low].high == t->high) {
            t->across = t->low;
            w->triangles[t->low].above = middle;
        } else if (t->high + 1 < w->count && w->triangles[t->high].low == t->low) {
            t->across = t->high;
            w->triangles[t->high].below = middle;
        }
    }
}

static nearlab_status triangulate(nl_job *job, const nearlab_polygons *polygon, walk *w) {
    nl_boundary boundary = {0};
    nl_triangulate_request request = {w->vertices, &boundary,
                                      nl_allocate(w->memory, w->count, sizeof(nearlab_triangle)),
                                      .room = w->count};
    if (!request.triangles || !nl_add_ring(w->memory, &boundary, w->vertices, *polygon->rings, 0))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status = NL_SUBROUTINE(job, triangulate)(job, &request);
    if (status != NEARLAB_OK || request.count + 2 != w->count)
        return status != NEARLAB_OK ? status : NEARLAB_INCONSISTENT;
    for (const nearlab_triangle *t = request.triangles; t < request.triangles + request.count;
         t++) {
        nl_index corners[] = {t->a, t->b, t->c};
        nl_sort_indexes(corners, 3);
        if (corners[0] == corners[1] || corners[1] == corners[2] || w->triangles[corners[1]].high)
            return NEARLAB_INCONSISTENT;
        w->triangles[corners[1]] =
            (triangle){corners[0], corners[2], NEARLAB_NONE, NEARLAB_NONE, NEARLAB_NONE};
    }
    link_triangles(w);
    nl_job_built(job);
    return NEARLAB_OK;
}

static bool holds(const walk *w, nl_index middle, nl_point p) {
    const nl_point a = w->vertices[w->triangles[middle].low], b = w->vertices[middle],
                   c = w->vertices[w->triangles[middle].high];
    return orient(w->kernel, a, b, p) >= 0 && orient(w->kernel, b, c, p) >= 0 &&
           orient(w->kernel, c, a, p) >= 0;
}

/* How many edges of one side the path to p follows. The side is 1 for the left, and -1 for the
 * right. */
static nl_index edges_followed(const walk *w, nl_index apex, nl_index length, int side,
                               nl_point p) {
    nl_index followed = 0;
    for (nl_index open = length; open > 0; open /= 2) {
        const nl_index edge = followed + open / 2;
        const nl_index *from = side > 0 ? &w->funnel[apex - edge] : &w->funnel[apex + edge];
        if (orient(w->kernel, place_of(w, *from), place_of(w, from[-side]), p) == side)
            followed += (open + 1) / 2;
    }
    return followed;
}

static nl_index tangent_point(const walk *w, step s, nl_point p) {
    const nl_index on_left = edges_followed(w, s.apex, s.apex - s.left, 1, p);
    return on_left ? s.apex - on_left : s.apex + edges_followed(w, s.apex, s.right - s.apex, -1, p);
}

/* The triangle beyond the edge that leaves that corner counter-clockwise. */
static nl_index beyond(const walk *w, nl_index middle, nl_index corner) {
    const triangle *t = &w->triangles[middle];
    return corner == t->low ? t->below : corner == middle ? t->above : t->across;
}

static void plan(walk *w, step next) {
    if (next.triangle != NEARLAB_NONE)
        NL_PUSH(w->memory, w->steps, next);
}

/* False if the funnel does not end on that triangle. */
static bool enter(walk *w, step s) {
    const triangle *t = &w->triangles[s.triangle];
    const nl_index left = w->funnel[s.left], right = w->funnel[s.right];
    const nl_index corner = left == t->low ? t->high : left == s.triangle ? t->low : s.triangle;
    if (t->low + s.triangle + t->high != left + right + corner)
        return false;
    if (w->goal && holds(w, s.triangle, *w->goal)) {
        w->has_goal = true;
        w->before_goal = w->funnel[tangent_point(w, s, *w->goal)];
        return true;
    }
    const nl_index tangent = tangent_point(w, s, w->vertices[corner]);
    w->parents[corner] = w->funnel[tangent];
    plan(w, (step){beyond(w, s.triangle, corner), s.left, tangent < s.apex ? tangent : s.apex,
                   tangent + 1, tangent + 1, corner});
    plan(w, (step){beyond(w, s.triangle, right), tangent - 1, tangent > s.apex ? tangent : s.apex,
                   s.right, tangent - 1, corner});
    return true;
}

/* Through the first triangle's edge from `right` to `left`. */
static nearlab_status leave_through(walk *w, nl_index first, nl_index right, nl_index left) {
    const nl_index centre = w->count;
    w->funnel[centre - 1] = left;
    w->funnel[centre] = NEARLAB_NONE;
    plan(w, (step){beyond(w, first, right), centre - 1, centre, centre + 1, centre + 1, right});
    for (nl_index entered = 0; w->steps.count > 0 && !w->has_goal;) {
        const step s = w->steps.items[w->steps.count - 1];
        w->steps.items[w->steps.count - 1] = (step){
            .triangle = NEARLAB_NONE, .position = s.position, .vertex = w->funnel[s.position]};
        w->funnel[s.position] = s.vertex;
        entered += s.triangle != NEARLAB_NONE;
        if (s.triangle == NEARLAB_NONE)
            w->steps.count--;
        else if (entered + 2 > w->count || !enter(w, s))
            return NEARLAB_INCONSISTENT;
    }
    return w->steps.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status grow_tree(nl_job *job, const nearlab_polygons *polygon, walk *w) {
    w->kernel = &job->kernel;
    w->memory = &job->memory;
    w->vertices = polygon->vertices;
    w->count = (nl_index)polygon->vertex_count;
    w->triangles = nl_allocate_zeroed(w->memory, w->count, sizeof *w->triangles);
    w->funnel = nl_allocate_zeroed(w->memory, 2 * (size_t)w->count + 1, sizeof *w->funnel);
    if (!w->triangles || !w->funnel || !w->parents)
        return NEARLAB_NO_MEMORY;
    memset(w->parents, 0xff, w->count * sizeof *w->parents);
    nearlab_status status = triangulate(job, polygon, w);
    nl_index first = 1;
    while (status == NEARLAB_OK && first + 1 < w->count && !holds(w, first, w->start))
        first++;
    if (status != NEARLAB_OK || first + 1 == w->count)
        return status != NEARLAB_OK ? status : NEARLAB_INCONSISTENT;
    w->has_goal = w->goal && holds(w, first, *w->goal);
    const nl_index corners[] = {w->triangles[first].low, first, w->triangles[first].high};
    for (int i = 0; status == NEARLAB_OK && !w->has_goal && i < 3; i++)
        status = leave_through(w, first, corners[i], corners[(i + 1) % 3]);
    return status;
}

static nearlab_status solve_tree(nl_job *job, const nl_path_tree_request *request) {
    return grow_tree(job, request->polygon,
                     &(walk){.start = request->start, .parents = request->parents});
}

static nearlab_status solve(nl_job *job, const nl_path_request *request) {
    const nearlab_polygons *polygon = request->simple_floor;
    if (!polygon)
        return NL_SUBROUTINE(job, path_among_holes)(job, request);
    walk w = {.start = request->start,
              .goal = &request->goal,
              .before_goal = NEARLAB_NONE,
              .parents = nl_allocate(&job->memory, polygon->vertex_count, sizeof(nl_index))};
    const nearlab_status status = grow_tree(job, polygon, &w);
    if (status != NEARLAB_OK || !w.has_goal)
        return status;
    nl_point_list *corners = request->corners;
    NL_PUSH(w.memory, *corners, request->goal);
    for (nl_index v = w.before_goal, bends = 0; v != NEARLAB_NONE; v = w.parents[v], bends++) {
        if (bends == w.count)
            return NEARLAB_INCONSISTENT;
        NL_PUSH(w.memory, *corners, w.vertices[v]);
    }
    NL_PUSH(w.memory, *corners, request->start);
    nl_reverse_points(corners->items, corners->count);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "funnel",
    .summary = "funnels over a triangulation in a simple polygon, and else the visibility graph",
    .builds_on = {"triangulate", "path_among_holes", "sweep"},
    .solvers = {NL_SOLVES(path, solve), NL_SOLVES(path_tree, solve_tree)},
};
