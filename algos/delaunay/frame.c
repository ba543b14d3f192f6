/* `delaunay-frame`: enclose the sites in a rectangle of two triangles, and insert them sorted by x,
 * walking to each from the one before. The rectangle lies `margin` beyond their bounding box, in
 * their own unit or in that of the box's sides; TTL's lies a tenth of a side beyond. It takes about
 * n^1.5 on uniform points, and up to n^2 on a circle.
 *
 * Invariant: the mesh is the Delaunay triangulation of the frame's corners and the sites so far.
 *
 * TTL, in sections 4.2 to 4.2.6 of Neidhardt, "Robusthed i geometriske algoritmer". TTL ends by
 * deleting the triangles at the corners, which loses every Delaunay triangle whose circle holds a
 * corner. Here those are put back, and the calls for that are tallied apart, as `repair-calls`. So
 * are all calls if the sites are collinear, or if no frame fits in the arithmetic's numbers. */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"
#include "algos/spatial/box.h"

#include <math.h>

enum { MARGIN, START, UNIT }; /* the parameters */
enum { CORNERS = 4 };

/* Strictly beyond, even where the margin is lost in rounding. NaN if there is no such number. */
static double moved_out(double side, double margin, double direction, int whole_bits) {
    const double moved = side + direction * (whole_bits ? nl_max(ceil(margin), 1) : margin);
    const double beyond = moved != side ? moved : nextafter(side, direction * HUGE_VAL);
    return isfinite(beyond) && (!whole_bits || fabs(beyond) <= nl_power_of_two(whole_bits))
               ? beyond
               : (double)NAN;
}

/* Counter-clockwise. False if no frame fits. */
static bool place_corners(const nl_job *job, const nl_sites *sites, nl_point corners[CORNERS]) {
    const nl_box box = nl_box_of(sites->at + 1, sites->count);
    const double given = job->parameters[MARGIN];
    const nl_point margin =
        job->parameters[UNIT] == 0
            ? (nl_point){given, given}
            : (nl_point){given * (box.high.x - box.low.x), given * (box.high.y - box.low.y)};
    const int bits = job->kernel.setup->arithmetic.whole_bits;
    bool fits = true;
    for (int i = 0; i < CORNERS; i++) {
        const bool is_right = i == 1 || i == 2, is_top = i >= 2;
        corners[i] = (nl_point){
            moved_out(is_right ? box.high.x : box.low.x, margin.x, is_right ? 1 : -1, bits),
            moved_out(is_top ? box.high.y : box.low.y, margin.y, is_top ? 1 : -1, bits)};
        fits &= !isnan(corners[i].x) && !isnan(corners[i].y);
    }
    return fits;
}

static nl_edge edge_to_infinity(const nl_mesh *mesh, nl_index vertex) {
    nl_edge found = NL_NO_EDGE;
    NL_FOR_EDGES_FROM (edge, mesh, vertex) {
        if (nl_target(mesh, edge) == NL_INFINITE && found != NL_NO_EDGE)
            return NL_NO_EDGE; /* only wrong signs lead here */
        found = nl_target(mesh, edge) == NL_INFINITE ? edge : found;
    }
    return found;
}

/* The corners are the vertices from `first` on. The fourth goes into the ghost beyond the diagonal.
 */
static void start_frame(nl_mesh *mesh, nl_index first) {
    nl_mesh_start(mesh, first, first + 1, first + 2);
    nl_mesh_split(mesh, nl_edge_between(mesh, first, first + 2), first + 3);
}

/* Section 4.2.1: go counter-clockwise round each triangle, and cross the first edge that has p on
 * its right. Returns the edge by which it entered p's triangle, or NL_NO_EDGE if wrong signs led it
 * out of the frame or round in a circle. */
static nl_edge locate(nl_kernel *kernel, const nl_mesh *mesh, nl_edge edge, nl_point p) {
    nl_edge entered = edge;
    for (nl_index steps = 0; steps < mesh->face_count;) {
        if (is_beyond(kernel, mesh, edge, p)) {
            entered = edge = nl_twin(mesh, edge);
            steps++;
            if (nl_apex(mesh, edge) == NL_INFINITE)
                break;
        }
        if ((edge = nl_next(edge)) == entered)
            return edge;
    }
    return NL_NO_EDGE;
}

/* Each walk starts on one of the three edges that the split made from the site before, which no
 * flip removes. The thesis leaves open which. On a circle the walks to the apex alone are long,
 * and those to the origin make about as many calls as TTL's.
 *
 *               apex
 *              /  |  \
 *             /  site \
 *            /  /    \ \
 *       origin --------> target       the edge by which the last walk entered
 */
static bool insert_sites(nl_job *job, nl_mesh *mesh, nl_index count) {
    const int toward = (int)job->parameters[START];
    nl_edge start = nl_first_edge(0);
    for (nl_index site = 1; site <= count; site++) {
        const nl_edge found = locate(&job->kernel, mesh, start, mesh->at[site]);
        if (found == NL_NO_EDGE)
            return false;
        const nl_index corners[] = {nl_apex(mesh, found), nl_origin(mesh, found),
                                    nl_target(mesh, found)};
        if (!split_and_flip(&job->kernel, mesh, found, site, BUT_THE_HULL))
            return false;
        start = nl_edge_between(mesh, site, corners[toward]);
    }
    return true;
}

typedef struct repair {
    nl_job *job;
    nl_mesh *mesh;
    nl_edge *suspects; /* edges that may not be Delaunay */
    size_t count, capacity;
    bool out_of_memory;
} repair;

static void suspect_face(repair *r, nl_edge edge) {
    for (int i = 0; i < 3 && !r->out_of_memory; i++, edge = nl_next(edge)) {
        r->suspects = nl_grow(&r->job->memory, r->suspects, r->count, &r->capacity, sizeof edge);
        r->out_of_memory = !r->suspects;
        if (r->suspects)
            r->suspects[r->count++] = edge;
    }
}

/* Graham's scan round a vertex of the hull, by flips. Its neighbours are then the new hull, and its
 * triangles become their ghosts.
 *
 *            v                     v
 *          / | \                 /   \
 *         a  |  c      =>       a --- c
 *          \ | /                 \   /
 *            b                     b
 */
static bool remove_from_hull(repair *r, nl_index v) {
    nl_mesh *mesh = r->mesh;
    const nl_point *at = mesh->at;
    const nl_edge outward = edge_to_infinity(mesh, v);
    if (outward == NL_NO_EDGE)
        return false;
    for (nl_edge vb = nl_around(mesh, outward); nl_apex(mesh, vb) != NL_INFINITE;) {
        const nl_index a = nl_apex(mesh, nl_twin(mesh, vb)), b = nl_target(mesh, vb),
                       c = nl_apex(mesh, vb);
        if (a != NL_INFINITE && a != c && orient(&r->job->kernel, at[a], at[b], at[c]) > 0) {
            vb = nl_mesh_flip(mesh, vb); /* which is now va */
            suspect_face(r, nl_twin(mesh, nl_next(vb)));
        } else {
            vb = nl_around(mesh, vb);
        }
    }
    if (nl_apex(mesh, outward) == nl_apex(mesh, nl_twin(mesh, outward)))
        return false;
    nl_mesh_contract(mesh, outward);
    return true;
}

/* Lawson's flips, which exact signs end by themselves. Unlike those of lawson_tmpl.h, they need
 * time and memory only for the triangles that the frame disturbed. */
static bool flip_suspects(repair *r) {
    nl_mesh *mesh = r->mesh;
    uint64_t flips_left = r->job->exact ? UINT64_MAX : 16 * (uint64_t)mesh->face_count;
    while (r->count > 0 && !r->out_of_memory) {
        const nl_edge edge = r->suspects[--r->count], twin = nl_twin(mesh, edge);
        const nl_index apex = nl_apex(mesh, edge), beyond = nl_apex(mesh, twin);
        if (nl_is_ghost(&mesh->faces[nl_face_of(edge)]) || beyond == NL_INFINITE ||
            !conflicts(&r->job->kernel, mesh, edge, mesh->at[beyond]))
            continue;
        if (flips_left-- == 0 || apex == beyond)
            return false;
        nl_mesh_flip(mesh, edge);
        suspect_face(r, edge);
        suspect_face(r, twin);
    }
    return true;
}

static nearlab_status remove_frame(nl_job *job, nl_mesh *mesh, nl_index first) {
    repair r = {.job = job, .mesh = mesh};
    for (nl_index corner = first; corner < first + CORNERS; corner++)
        if (!remove_from_hull(&r, corner))
            return NEARLAB_INCONSISTENT;
    if (!flip_suspects(&r))
        return NEARLAB_INCONSISTENT;
    return r.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status triangulate_in_frame(nl_job *job, const nl_sites *sites,
                                           const nl_point corners[CORNERS], nl_mesh *mesh) {
    const nl_index first = sites->count + 1;
    nl_free(&job->memory, mesh->faces);
    nl_free(&job->memory, mesh->leaving);
    nl_point *at = nl_allocate(&job->memory, first + CORNERS, sizeof *at);
    if (!at || !nl_mesh_init(mesh, &job->memory, at, sites->count + CORNERS))
        return NEARLAB_NO_MEMORY;
    memcpy(at, sites->at, first * sizeof *at);
    memcpy(at + first, corners, CORNERS * sizeof *at);

    start_frame(mesh, first);
    if (!insert_sites(job, mesh, sites->count))
        return NEARLAB_INCONSISTENT;
    const nl_call_counts before_repair = nl_kernel_counts(&job->kernel);
    const nearlab_status status = remove_frame(job, mesh, first);
    nl_kernel_count_apart(&job->kernel, &before_repair, NL_REPAIR_CALLS);
    return status;
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_kernel *kernel = &job->kernel;
    nl_index *order = nl_order_sites(&job->memory, sites, NL_SORTED_ORDER);
    if (!order)
        return NEARLAB_NO_MEMORY;
    const nl_call_counts at_start = nl_kernel_counts(kernel);
    nl_point corners[CORNERS];
    const bool has_triangle = lead_with_triangle(kernel, sites->at, order, sites->count);
    const bool has_frame = has_triangle && place_corners(job, sites, corners);
    const bool is_consistent =
        has_frame || !has_triangle || insert_in_order(kernel, mesh, order, sites->count);
    nl_kernel_count_apart(kernel, &at_start, NL_REPAIR_CALLS);
    nl_free(&job->memory, order);
    if (has_frame)
        return triangulate_in_frame(job, sites, corners, mesh);
    return is_consistent ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-frame",
    .summary = "TTL: sorted input and a walk, inside a frame of two triangles",
    .parameters = {[MARGIN] = {.name = "margin", .real_fallback = "1"},
                   [START] = {.name = "start", .words = {"apex", "origin", "target"}},
                   [UNIT] = {.name = "unit", .words = {"one", "side"}}},
    .adds_points = true,
    .solvers = {NL_SOLVES(delaunay, solve)},
};
