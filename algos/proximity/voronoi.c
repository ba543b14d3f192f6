/* A cell's corners are the centres of the triangles round its site, and for a ghost the direction
 * out of the hull. Each is exact until it is rounded, so cocircular triangles give one corner, and
 * neighbouring cells the same coordinates. */
#include "algos/proximity/voronoi.h"

#include "algos/proximity/clip.h"
#include "algos/support/order.h"
#include "algos/support/team.h"
#include "algos/tree/box.h"

#include <string.h>

typedef struct diagram {
    const nl_mesh *mesh;
    nl_box box;
    nl_point *centres; /* by face; NaN for a ghost */
    nl_ring ring;
    nl_clipper clipper;
    nl_triple corner;
} diagram;

static void centre_of(nl_drawing_board *board, nl_triple *centre, const nl_mesh *mesh,
                      nl_index face) {
    const nl_index *corner = mesh->faces[face].corner;
    nl_circumcentre(board, centre, mesh->at[corner[0]], mesh->at[corner[1]], mesh->at[corner[2]]);
}

static void round_centres(void *context, const nl_worker *worker, size_t item) {
    const diagram *d = context;
    const nl_stretch faces = nl_batch(d->mesh->face_count, item);
    nl_drawing_board board;
    nl_triple centre;
    nl_board_init(&board);
    nl_triple_init(&centre);
    for (nl_index face = (nl_index)faces.first; face < faces.end; face++) {
        if (nl_is_ghost(&d->mesh->faces[face]))
            mpz_set_ui(centre.w, 0);
        else
            centre_of(&board, &centre, d->mesh, face);
        d->centres[face] = nl_rounded(&board, &centre);
    }
    nl_triple_clear(&centre);
    nl_board_clear(&board);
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
    nl_bisector(&d->clipper.board, &d->corner, p, q);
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
        nl_crossing(&d->clipper.board, &d->corner, a, b, a, b);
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
            centre_of(&d->clipper.board, &d->corner, mesh, nl_face_of(edge));
            nl_clip_corner(&d->clipper, &d->corner, false);
        }
    }
    nl_clip_close(&d->clipper);
}

static void reverse(nl_point *first, nl_point *end) {
    for (; first + 1 < end; first++) {
        const nl_point held = *first;
        *first = *--end;
        *end = held;
    }
}

/* Returns how many corners the finished ring has. */
static size_t finish_ring(const nl_ring *ring) {
    nl_point *corners = ring->corners, *lowest = corners;
    const size_t count =
        ring->count - (ring->count > 1 && nl_same_place(corners[0], corners[ring->count - 1]));
    for (size_t i = 1; i < count; i++)
        lowest = nl_precedes(corners[i], *lowest, NL_X) ? &corners[i] : lowest;
    reverse(corners, lowest);
    reverse(lowest, corners + count);
    reverse(corners, corners + count);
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

nearlab_status nl_answer_with_cells(nl_job *job, nl_mesh *mesh, const nl_index *label) {
    diagram d = {.mesh = mesh, .box = job->voronoi.box};
    nl_index *site_of = nl_allocate_zeroed(&job->heap, job->count, sizeof *site_of);
    d.centres = nl_allocate(&job->heap, mesh->face_count, sizeof *d.centres);
    mesh->leaving = nl_allocate(&job->heap, job->count + 1, sizeof *mesh->leaving);
    if (!site_of || !d.centres || !mesh->leaving)
        return NEARLAB_NO_MEMORY;
    memset(mesh->leaving, 0xff, (job->count + 1) * sizeof *mesh->leaving);
    nl_mesh_adopt_faces(mesh, mesh->face_count);
    for (nl_index site = 1; site <= job->count; site++)
        if (label[site] != NEARLAB_NONE)
            site_of[label[site]] = site;
    nl_share_out(job, nl_batch_count(mesh->face_count), round_centres, &d);
    nl_clipper_init(&d.clipper, d.box, &d.ring);
    nl_triple_init(&d.corner);
    uint32_t *starts = job->voronoi.starts;
    starts[0] = 0;
    for (nl_index i = 0; i < job->count; i++) {
        d.ring = (nl_ring){job->voronoi.corners + starts[i], 0, 7 * (size_t)job->count - starts[i]};
        if (site_of[i])
            trace_cell(&d, site_of[i]);
        starts[i + 1] = starts[i] + (uint32_t)finish_ring(&d.ring);
    }
    nl_triple_clear(&d.corner);
    nl_clipper_clear(&d.clipper);
    return NEARLAB_OK;
}
