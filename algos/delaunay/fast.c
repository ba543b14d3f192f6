/* `fast`: divide and conquer as in dc.c, tuned. Radix passes cut the parts in place of medians
 * (spatial/partition.h), so each part is triangulated while it is still in the cache, on any
 * thread. The smallest parts are gift-wrapped in vectors where they can be (wrap.h). Each merge has
 * one error bound that settles most of its tests.
 *
 * Invariant: a finished part's mesh is the Delaunay triangulation of its points. Duplicates keep
 * their positions but become no vertex: their label is NEARLAB_NONE, and the faces that they would
 * have needed have all three corners at infinity.
 *
 * The merge is that of Guibas and Stolfi, "Primitives for the manipulation of general subdivisions
 * and the computation of Voronoi diagrams". */
#include "algos/delaunay/merge_tmpl.h"
#include "algos/delaunay/task.h"
#include "algos/delaunay/wrap.h"
#include "algos/spatial/partition.h"
#include "algos/spatial/spread.h"

enum { LEAF_POINTS = 12 };

typedef struct fast_mesh {
    nl_partition partition;
    nl_mesh mesh;
    nl_index *originals;
    bool is_exact;
    nl_index spare_faces; /* from here on, one per worker */
} fast_mesh;

/* By rank, without a branch. False, with nothing moved, if two points share an x. */
static bool sort_by_x(nl_point *at, nl_index *label, nl_index count) {
    nl_entry entries[LEAF_POINTS];
    nl_index rank[LEAF_POINTS], rank_sum = 0;
    for (nl_index i = 0; i < count; i++) {
        entries[i] = (nl_entry){at[i], label[i]};
        rank[i] = 0;
        for (nl_index j = 0; j < count; j++)
            rank[i] += at[j].x < at[i].x;
        rank_sum += rank[i];
    }
    if (2 * rank_sum != count * (count - 1))
        return false;
    for (nl_index i = 0; i < count; i++) {
        at[rank[i]] = entries[i].at;
        label[rank[i]] = entries[i].index;
    }
    return true;
}

/* Returns how many distinct points are now at the front. */
static nl_index sort_distinct(nl_point *at, nl_index *label, nl_index count, nl_index *originals) {
    if (count > LEAF_POINTS) {
        for (nl_index i = 1; originals && i < count; i++)
            originals[label[i]] = label[0];
        return 1;
    }
    if (sort_by_x(at, label, count))
        return count;
    nl_entry entries[LEAF_POINTS];
    for (nl_index i = 0; i < count; i++)
        entries[i] = (nl_entry){at[i], label[i]};
    nl_sort_entries(entries, count);
    nl_index distinct = 0;
    for (nl_index i = 0; i < count; i++) {
        if (i == 0 || !nl_same_place(entries[i].at, entries[i - 1].at)) {
            at[distinct] = entries[i].at;
            label[distinct++] = entries[i].index;
        } else if (originals) {
            originals[entries[i].index] = label[distinct - 1];
        }
    }
    return distinct;
}

__attribute__((noinline)) static nl_edge merge_at_scale(nl_kernel *kernel, nl_mesh *mesh,
                                                        piece_pair pieces, const nl_box *box) {
    return merge_pieces(kernel, mesh, pieces, true, box, reciprocal_power(nl_longer_side(*box)));
}

__attribute__((noinline)) static nl_edge merge_in_box(nl_kernel *kernel, nl_mesh *mesh,
                                                      piece_pair pieces, const nl_box *box) {
    return NL_LIKELY(is_moderate(nl_longer_side(*box)))
               ? merge_pieces(kernel, mesh, pieces, true, box, 1)
               : merge_at_scale(kernel, mesh, pieces, box);
}

static nl_edge conquer_strips(nl_kernel *kernel, nl_mesh *mesh, nl_index first, nl_index count,
                              const nl_box *box) {
    if (count <= 3)
        return smallest_piece(kernel, mesh, first, count);
    const nl_index half = count / 2;
    const nl_edge left = conquer_strips(kernel, mesh, first, half, box);
    const nl_edge right = conquer_strips(kernel, mesh, first + half, count - half, box);
    return merge_in_box(kernel, mesh, (piece_pair){left, right, first + half, count, NL_X}, box);
}

/* A part with a single vertex has no faces, and so no edge to be known by. */
#define LONE_VERTEX (NL_NO_EDGE - 1)

static void triangulate_leaf(void *context, const nl_worker *worker, nl_part *part) {
    fast_mesh *f = context;
    nl_index *label = f->partition.label + part->first;
    const nl_index distinct =
        sort_distinct(f->partition.at + part->first, label, part->count, f->originals);
    for (nl_index i = distinct; i < part->count; i++) {
        label[i] = NEARLAB_NONE;
        memset(&f->mesh.faces[2 * (size_t)(part->first + i - 2)], 0, 2 * sizeof(nl_face));
    }
    part->number =
        distinct == 1 ? LONE_VERTEX
                      : conquer_strips(worker->kernel, &f->mesh, part->first, distinct, &part->box);
}

/* It compares the candidates as a merge does. */
static unsigned settle_apex(const nl_wrapping *wrapping, unsigned a, unsigned b,
                            uint32_t candidates) {
    const nl_point *at = wrapping->mesh->at + wrapping->first;
    merge m = {.kernel = wrapping->kernel, .base.end = {at[a], at[b]}, .has_filter = true};
    bound_errors(&m.base, &wrapping->box, 1);
    subtended_angle widest = {0};
    for (; candidates; candidates &= candidates - 1) {
        const subtended_angle other = angle_at(&m.base, at + __builtin_ctz(candidates));
        const int side = side_of_base(&m, other);
        if (side == 0 ? nl_same_place(*other.at, at[a]) || nl_same_place(*other.at, at[b])
                      : widest.at && nl_same_place(*other.at, *widest.at))
            return NL_NOT_WRAPPED;
        if (side > 0 && (!widest.at || encloses(&m, widest, other)))
            widest = other;
    }
    return widest.at ? (unsigned)(widest.at - at) : NL_NO_APEX;
}

static bool try_wrapping(void *context, const nl_worker *worker, nl_part *part) {
    fast_mesh *f = context;
    if (nl_seems_straight(f->mesh.at + part->first, part->count, part->box))
        return false;
    const nl_wrapping wrapping = {.mesh = &f->mesh,
                                  .first = part->first,
                                  .count = part->count,
                                  .box = part->box,
                                  .kernel = worker->kernel,
                                  .is_exact = f->is_exact,
                                  .settle_apex = settle_apex};
    part->number = NL_FOR_ISA(nl_wrap, worker->kernel->isa)(&wrapping);
    return part->number != NL_NO_EDGE;
}

/* For the length of a merge, a lone vertex borrows a ghost that runs from it to itself. */
static nl_edge merge_with_lone(fast_mesh *f, const nl_worker *worker, const nl_part *whole,
                               const nl_part halves[2], nl_axis axis) {
    nl_mesh *mesh = &f->mesh;
    const int side = halves[RIGHT].number == LONE_VERTEX;
    const nl_index lone = halves[side].first, gap = 2 * (halves[RIGHT].first - 2);
    if (halves[!side].number == LONE_VERTEX)
        return nl_mesh_segment(mesh, gap, halves[LEFT].first, lone);
    const nl_edge loop =
        make_face(mesh, f->spare_faces + (nl_index)worker->number, lone, lone, NL_INFINITE);
    nl_join(mesh, loop, loop);
    chain_ghosts(mesh, loop, loop);
    const nl_edge top = merge_in_box(worker->kernel, mesh,
                                     (piece_pair){side == LEFT ? loop : halves[LEFT].number,
                                                  side == RIGHT ? loop : halves[RIGHT].number,
                                                  halves[RIGHT].first, whole->count, axis},
                                     &whole->box);
    chain_ghosts(mesh, ghost_beside(mesh, loop, false), ghost_beside(mesh, loop, true));
    return top;
}

static void merge_halves(void *context, const nl_worker *worker, nl_part *whole,
                         const nl_part halves[2], nl_axis axis) {
    fast_mesh *f = context;
    if (halves[LEFT].number == LONE_VERTEX || halves[RIGHT].number == LONE_VERTEX)
        whole->number = merge_with_lone(f, worker, whole, halves, axis);
    else
        whole->number = merge_in_box(worker->kernel, &f->mesh,
                                     (piece_pair){halves[LEFT].number, halves[RIGHT].number,
                                                  halves[RIGHT].first, whole->count, axis},
                                     &whole->box);
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    const nl_index count = request->count;
    *request->result = (nl_triangulation){0};
    if (count == 0)
        return NEARLAB_OK;
    if (request->originals)
        memset(request->originals, 0xff, count * sizeof *request->originals);
    fast_mesh f = {
        .partition = {.leaf_size = LEAF_POINTS,
                      .leaf = triangulate_leaf,
                      .join = merge_halves,
                      .large_leaf = {.least = 8, .usual = NL_MOST_WRAPPED, .most = NL_MOST_WRAPPED},
                      .try_large_leaf = try_wrapping,
                      .context = &f},
        .originals = request->originals,
        .is_exact = job->exact,
        .spare_faces = 2 * count};
    f.mesh.faces =
        nl_allocate(&job->memory, f.spare_faces + (size_t)job->team.size, sizeof(nl_face));
    if (!f.mesh.faces || !nl_partition_init(&f.partition, &job->memory, count))
        return NEARLAB_NO_MEMORY;
    f.mesh.at = f.partition.at;
    f.partition.spare = (char *)f.mesh.faces;
    f.partition.spare_stride = 2 * sizeof(nl_face);
    f.mesh.face_count = 2 * count - 2;
    nl_part whole;
    if (!nl_partition_conquer(job, request->points, count, &f.partition, &whole))
        return NEARLAB_NO_MEMORY;
    *request->result = (nl_triangulation){f.mesh, f.partition.label, count};
    return whole.number == NL_NO_EDGE ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the triangulation by divide and conquer over radix-cut parts, in threads",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
