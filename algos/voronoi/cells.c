/* The Voronoi cells from any Delaunay triangulation, whose name it goes by. A cell's corners are
 * the centres of the triangles round its site, and for a ghost the direction out of the hull. A
 * cell that leaves the box is clipped (clip.h).
 *
 * Invariant: a corner is exact until it is rounded, once. So cocircular triangles give one corner,
 * and neighbouring cells the same coordinates.
 *
 * The duality is that of Shamos and Hoey, "Closest-point problems". */
#include "algos/core/sort.h"
#include "algos/core/threads.h"
#include "algos/delaunay/task.h"
#include "algos/spatial/box.h"
#include "algos/spatial/ring.h"
#include "algos/voronoi/clip.h"
#include "algos/voronoi/task.h"
#include "predicates/kernel.h"

#include <string.h>

typedef struct diagram {
    const nl_mesh *mesh;
    nl_box box;
    nl_point *centres; /* by face; NaN for a ghost */
    nl_ring ring;
    nl_clipper clipper;
    nl_homogeneous corner;
} diagram;

static void centre_of(nl_scratch *scratch, nl_homogeneous *centre, const nl_mesh *mesh,
                      nl_index face) {
    const nl_index *corner = mesh->faces[face].corner;
    nl_circumcentre(scratch, centre, mesh->at[corner[0]], mesh->at[corner[1]], mesh->at[corner[2]]);
}

static void round_centres(void *context, const nl_worker *worker, size_t item) {
    const diagram *d = context;
    const nl_range faces = nl_batch(d->mesh->face_count, item);
    nl_scratch scratch;
    nl_homogeneous centre;
    nl_scratch_init(&scratch);
    nl_homogeneous_init(&centre);
    for (nl_index face = (nl_index)faces.first; face < faces.end; face++) {
        if (nl_is_ghost(&d->mesh->faces[face]))
            mpz_set_ui(centre.w, 0);
        else
            centre_of(&scratch, &centre, d->mesh, face);
        d->centres[face] = nl_rounded(&scratch, &centre);
    }
    nl_homogeneous_clear(&centre);
    nl_scratch_clear(&scratch);
}

/* Rounding is monotonic, so a centre that rounds to strictly inside the box is inside. */
static bool take_inner_cell(diagram *d, nl_index site) {
    NL_FOR_EDGES_FROM (edge, d->mesh, site) {
        const nl_point centre = d->centres[nl_face_of(edge)];
        if (!nl_box_surrounds(d->box, (nl_box){centre, centre}))
            return false;
        nl_ring_add(&d->ring, centre);
    }
    return true;
}

/* The direction from q to p, or that turned a quarter clockwise. */
static void clip_direction(diagram *d, nl_point p, nl_point q, bool turned) {
    nl_bisector(&d->clipper.scratch, &d->corner, p, q);
    mpz_set_ui(d->corner.w, 0);
    if (turned) {
        mpz_swap(d->corner.x, d->corner.y);
        mpz_neg(d->corner.y, d->corner.y);
    }
    nl_clip_corner(&d->clipper, &d->corner, false);
}

/* Collinear sites have ghosts on both sides of an edge, whose directions are opposite. The way
 * between them leads through the edge's middle, or round the end of the line. */
static void clip_ghost(diagram *d, nl_edge edge) {
    const nl_mesh *mesh = d->mesh;
    const nl_edge hull = nl_hull_edge(mesh, edge);
    const nl_point a = mesh->at[nl_origin(mesh, hull)], b = mesh->at[nl_target(mesh, hull)];
    if (edge == hull && nl_apex(mesh, nl_twin(mesh, hull)) == NL_INFINITE) {
        nl_bisector_crossing(&d->clipper.scratch, &d->corner, a, b, a, b);
        nl_clip_corner(&d->clipper, &d->corner, true);
    }
    clip_direction(d, a, b, true);
    if (edge == hull && nl_around(mesh, nl_around(mesh, edge)) == edge)
        clip_direction(d, a, b, false);
}

static void clip_cell(diagram *d, nl_index site) {
    const nl_mesh *mesh = d->mesh;
    const nl_edge first = mesh->leaving[site];
    const nl_index other =
        nl_target(mesh, nl_target(mesh, first) == NL_INFINITE ? nl_around(mesh, first) : first);
    d->clipper.first_side = mesh->at[other].x == mesh->at[site].x;
    d->clipper.is_upright = d->clipper.first_side || mesh->at[other].y == mesh->at[site].y;
    d->ring.count = 0;
    NL_FOR_EDGES_FROM (edge, mesh, site) {
        if (nl_is_ghost(&mesh->faces[nl_face_of(edge)])) {
            clip_ghost(d, edge);
        } else {
            centre_of(&d->clipper.scratch, &d->corner, mesh, nl_face_of(edge));
            nl_clip_corner(&d->clipper, &d->corner, false);
        }
    }
    nl_clip_close(&d->clipper);
}

/* Returns how many corners the finished ring has. */
static size_t finish_ring(const nl_ring *ring) {
    const size_t count = nl_start_from_lowest(ring->corners, ring->count);
    return count < 3 ? 0 : count;
}

static void trace_cell(diagram *d, nl_index site) {
    if (d->mesh->leaving[site] == NL_NO_EDGE) { /* the only one */
        for (int i = 0; i < 4; i++)
            nl_ring_add(&d->ring, nl_box_corner(d->box, i));
    } else if (!take_inner_cell(d, site)) {
        clip_cell(d, site);
    }
}

static nearlab_status trace_cells(nl_job *job, const nl_voronoi_request *request,
                                  nl_triangulation *t) {
    nl_mesh *mesh = &t->mesh;
    diagram d = {.mesh = mesh, .box = request->box};
    nl_index *site_of = nl_allocate_zeroed(&job->memory, request->count, sizeof *site_of);
    d.centres = nl_allocate(&job->memory, mesh->face_count, sizeof *d.centres);
    if (!mesh->leaving)
        mesh->leaving = nl_allocate(&job->memory, t->vertex_count + 1, sizeof *mesh->leaving);
    if (!site_of || !d.centres || !mesh->leaving)
        return NEARLAB_NO_MEMORY;
    memset(mesh->leaving, 0xff, (t->vertex_count + 1) * sizeof *mesh->leaving);
    nl_mesh_finish(mesh, mesh->face_count);
    for (nl_index site = 1; site <= t->vertex_count; site++)
        if (t->label[site] != NEARLAB_NONE)
            site_of[t->label[site]] = site;
    nl_parallel_for(&job->team, nl_batch_count(mesh->face_count), round_centres, &d);
    nl_clipper_init(&d.clipper, d.box, &d.ring);
    nl_homogeneous_init(&d.corner);
    uint32_t *starts = request->starts;
    starts[0] = 0;
    for (nl_index i = 0; i < request->count; i++) {
        d.ring = (nl_ring){request->corners + starts[i], 0, 7 * (size_t)request->count - starts[i]};
        if (site_of[i])
            trace_cell(&d, site_of[i]);
        starts[i + 1] = starts[i] + (uint32_t)finish_ring(&d.ring);
    }
    nl_homogeneous_clear(&d.corner);
    nl_clipper_clear(&d.clipper);
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_voronoi_request *request) {
    nl_triangulation t;
    const nearlab_status status = nl_triangulate_closed(job, request->points, request->count, &t);
    return status == NEARLAB_OK ? trace_cells(job, request, &t) : status;
}

NL_ALGORITHM = {
    .builds_on = {"delaunay"},
    .solvers = {NL_SOLVES(voronoi, solve)},
};
