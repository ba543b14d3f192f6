/* `fast`: the points are inserted in rounds of random samples, each in spatial order. A walk finds
 * a tetrahedron that holds the new point. Those whose spheres hold it form a cavity around that
 * one, and the point is joined to the cavity's walls.
 *
 * Invariant: the mesh is the Delaunay tetrahedralisation of the points so far.
 *
 * Bowyer, "Computing Dirichlet tessellations"; Watson, "Computing the n-dimensional Delaunay
 * tessellation with application to Voronoi polytopes"; Amenta, Choi and Rote, "Incremental
 * constructions con BRIO". */
#include "algos/core/random.h"
#include "algos/space/delaunay/spheres.h"
#include "algos/space/first_tetrahedron_tmpl.h"
#include "algos/space/task.h"

#define NOT_FOUND NEARLAB_NONE

/* Positive if p is on the same side of the face as the corner that it is opposite. */
NL_INLINE int side_of_face(nl_kernel *kernel, const nl_vertex *vertices, const nl_tetrahedron *t,
                           unsigned i, const double *p) {
    return orient3d(kernel, vertices[t->corner[nl_face_corner(i, 0)]].at,
                    vertices[t->corner[nl_face_corner(i, 1)]].at,
                    vertices[t->corner[nl_face_corner(i, 2)]].at, p);
}

/* Of five points on a sphere, the last by (x, y, z) counts as lying just outside the sphere of the
 * other four; if those are in one plane, the one before it decides. This raises each point's lift
 * by an infinitesimal that grows with its rank, so all such decisions agree, and no tetrahedron is
 * flat.
 *
 * Devillers and Teillaud, "Perturbations for Delaunay and weighted Delaunay 3D triangulations". */
static bool settle_cospherical(nl_kernel *kernel, const nl_vertex *vertices,
                               const nl_tetrahedron *t, const double *p) {
    for (unsigned left = 0xf;;) {
        const double *last = p;
        unsigned corner = 0;
        for (unsigned i = 0; i < 4; i++) {
            if (left >> i & 1 && nl_is_lower(last, vertices[t->corner[i]].at, 3)) {
                last = vertices[t->corner[i]].at;
                corner = i;
            }
        }
        if (last == p)
            return false;
        const int side = side_of_face(kernel, vertices, t, corner, p);
        if (side != 0)
            return side > 0;
        left &= ~(1U << corner);
    }
}

NL_INLINE bool is_in_sphere(nl_kernel *kernel, const nl_vertex *vertices, const nl_tetrahedron *t,
                            const double *p) {
    const int sign = insphere(kernel, vertices[t->corner[0]].at, vertices[t->corner[1]].at,
                              vertices[t->corner[2]].at, vertices[t->corner[3]].at, p);
    return NL_LIKELY(sign != 0) ? sign > 0 : settle_cospherical(kernel, vertices, t, p);
}

/* A ghost's sphere is the open half-space beyond its face. In the face's plane, it is the face's
 * circle, which is where the sphere of the tetrahedron behind meets that plane. */
static bool is_in_ghost(nl_kernel *kernel, const nl_tetrahedra *mesh, const nl_tetrahedron *ghost,
                        const double *p) {
    unsigned infinite = 0;
    while (ghost->corner[infinite] != NL_INFINITE)
        infinite++;
    const int side = side_of_face(kernel, mesh->vertices, ghost, infinite, p);
    const nl_tetrahedron *behind = &mesh->items[ghost->twin[infinite] / 4];
    return side != 0 ? side > 0
                     : behind->corner[3] & NL_IN_CAVITY ||
                           is_in_sphere(kernel, mesh->vertices, behind, p);
}

/* A tetrahedron that holds p, or a ghost whose face p is beyond. In a Delaunay mesh the walk cannot
 * come back to where it was, so only wrong signs exhaust its steps. */
static nl_index locate(nl_kernel *kernel, const nl_tetrahedra *mesh, nl_index start,
                       const double *p) {
    nl_facet entry = 4 * start;
    unsigned skipped = 0;
    for (unsigned i = 0; i < 4; i++)
        if (mesh->items[start].corner[i] == NL_INFINITE)
            entry = mesh->items[start].twin[i];
    for (size_t steps = 0; steps <= mesh->count; steps++) {
        const nl_tetrahedron *t = &mesh->items[entry / 4];
        if (nl_is_ghost_tetrahedron(t))
            return entry / 4;
        unsigned turn = skipped;
        while (turn < 4 && side_of_face(kernel, mesh->vertices, t, (entry + turn) % 4, p) >= 0)
            turn++;
        if (turn == 4)
            return entry / 4;
        entry = t->twin[(entry + turn) % 4];
        skipped = 1;
    }
    return NOT_FOUND;
}

typedef struct digger {
    nl_kernel *kernel;
    nl_tetrahedra *mesh;
    bool filters;
    nl_index_list faces; /* of the cavity: first the walls, and then those that are still open */
    size_t wall_count;
} digger;

/* Adds the faces of the cavity's tetrahedra from that one on, unless they are inside it. */
static bool open_faces(digger *d, size_t first) {
    const nl_tetrahedra *mesh = d->mesh;
    if (!NL_RESERVE(mesh->memory, d->faces, 4 * (mesh->cavity.count - first)))
        return false;
    const nl_tetrahedron *items = mesh->items;
    nl_facet *end = d->faces.items + d->faces.count;
    for (size_t next = first; next < mesh->cavity.count; next++) {
        const nl_index own = mesh->cavity.items[next];
#pragma GCC unroll 4
        for (unsigned i = 0; i < 4; i++) {
            *end = 4 * own + i;
            end += !(items[items[own].twin[i] / 4].corner[3] & NL_IN_CAVITY);
        }
    }
    d->faces.count = (size_t)(end - d->faces.items);
    return true;
}

static bool is_in_conflict(const digger *d, const nl_tetrahedron *t, const double *p) {
    return NL_LIKELY(!nl_is_ghost_tetrahedron(t)) ? is_in_sphere(d->kernel, d->mesh->vertices, t, p)
                                                  : is_in_ghost(d->kernel, d->mesh, t, p);
}

/* Each face becomes a wall, or the tetrahedron behind it joins the cavity. Which it is cannot be
 * foreseen, so both are written, and only one is counted. */
static void settle_faces(digger *d, const nl_facet *faces, unsigned count, const double *p) {
    nl_tetrahedra *mesh = d->mesh;
    const nl_sphere_sides sides =
        d->filters ? NL_FOR_ISA(nl_filter_spheres, d->kernel->isa)(mesh, faces, count, p)
                   : (nl_sphere_sides){0};
    nl_tetrahedron *items = mesh->items;
    size_t walls = d->wall_count, dug = mesh->cavity.count;
    for (unsigned i = 0; i < count; i++) {
        const nl_facet face = faces[i];
        const nl_index behind = items[face / 4].twin[face % 4] / 4;
        const bool was_dug = items[behind].corner[3] & NL_IN_CAVITY;
        const bool is_dug = NL_LIKELY((sides.inside | sides.outside) >> i & 1)
                                ? was_dug | (sides.inside >> i & 1)
                                : was_dug || is_in_conflict(d, &items[behind], p);
        items[behind].corner[3] |= is_dug * NL_IN_CAVITY;
        mesh->cavity.items[dug] = behind;
        dug += is_dug & !was_dug;
        d->faces.items[walls] = face;
        walls += !is_dug;
    }
    d->wall_count = walls;
    mesh->cavity.count = dug;
}

static bool list_walls(const digger *d) {
    nl_tetrahedra *mesh = d->mesh;
    mesh->walls.count = 0;
    if (!NL_RESERVE(mesh->memory, mesh->walls, d->wall_count))
        return false;
    for (size_t i = 0; i < d->wall_count; i++) {
        const nl_facet face = d->faces.items[i];
        const nl_tetrahedron *own = &mesh->items[face / 4];
#pragma GCC unroll 3
        for (unsigned k = 0; k < 3; k++)
            mesh->walls.items[i].corner[k] =
                own->corner[nl_face_corner(face % 4, k)] & ~NL_IN_CAVITY;
        mesh->walls.items[i].outside = own->twin[face % 4];
    }
    mesh->walls.count = d->wall_count;
    return true;
}

/* The cavity grows by layers, so that the spheres of a layer can be tried together. False without
 * memory. */
static bool dig_cavity(digger *d, nl_index first, const double *p) {
    nl_tetrahedra *mesh = d->mesh;
    mesh->cavity.count = 0;
    d->wall_count = 0;
    mesh->items[first].corner[3] |= NL_IN_CAVITY;
    if (!NL_PUSH(mesh->memory, mesh->cavity, first))
        return false;
    for (size_t opened = 0; opened < mesh->cavity.count;) {
        d->faces.count = d->wall_count;
        if (!open_faces(d, opened) ||
            !NL_RESERVE(mesh->memory, mesh->cavity, d->faces.count - d->wall_count))
            return false;
        opened = mesh->cavity.count;
        for (size_t next = d->wall_count; next < d->faces.count; next += NL_SPHERES_AT_ONCE) {
            const size_t left = d->faces.count - next;
            settle_faces(d, d->faces.items + next,
                         left < NL_SPHERES_AT_ONCE ? (unsigned)left : NL_SPHERES_AT_ONCE, p);
        }
    }
    return list_walls(d);
}

/* If the vertex is equal to a corner, the lower of their indexes stays with that corner. */
static bool join_duplicate(nl_tetrahedra *mesh, const nl_tetrahedron *t, nl_vertex *own) {
    for (unsigned i = 0; i < 4; i++) {
        nl_vertex *corner = &mesh->vertices[t->corner[i]];
        if (t->corner[i] == NL_INFINITE || !nl_same_coordinates(corner->at, own->at, 3))
            continue;
        const nl_index higher = own->label > corner->label ? own->label : corner->label;
        NL_PUSH(mesh->memory, mesh->duplicates, (nearlab_pair){higher, t->corner[i]});
        corner->label ^= own->label ^ higher;
        own->label = NEARLAB_NONE;
        return true;
    }
    return false;
}

/* Each round is eight times as large as the one before. Null without memory. */
static nl_index *order_in_rounds(nl_memory *memory, nl_index count) {
    enum { BITS_PER_ROUND = 3, ROUNDS = 32 / BITS_PER_ROUND + 1 };
    nl_index *order = nl_allocate(memory, count, sizeof *order), next[ROUNDS + 1] = {0};
    for (int pass = 0; order && pass < 2; pass++) {
        uint64_t random = 1;
        for (nl_index vertex = 1; vertex <= count; vertex++) {
            const int round =
                ROUNDS - 1 -
                __builtin_clz(nl_random_below(&random, UINT32_MAX) | 1) / BITS_PER_ROUND;
            if (pass == 0)
                next[round + 1]++;
            else
                order[next[round]++] = vertex;
        }
        for (int round = 0; pass == 0 && round < ROUNDS; round++)
            next[round + 1] += next[round];
    }
    return order;
}

static nearlab_status insert_all(nl_job *job, nl_tetrahedra *mesh, const nl_index *order,
                                 const nl_index first[4]) {
    digger d = {.kernel = &job->kernel, .mesh = mesh, .filters = job->parameters[0] == 0};
    mesh->vertices[NL_INFINITE].at[0] = (double)NAN;
    nl_index last = 0;
    for (const nl_index *next = order; next < order + mesh->vertex_count; next++) {
        nl_vertex *own = &mesh->vertices[*next];
        if (*next == first[0] || *next == first[1] || *next == first[2] || *next == first[3])
            continue;
        last = locate(&job->kernel, mesh, last, own->at);
        if (last == NOT_FOUND)
            return NEARLAB_INCONSISTENT;
        if (join_duplicate(mesh, &mesh->items[last], own))
            continue;
        if (!dig_cavity(&d, last, own->at))
            return NEARLAB_NO_MEMORY;
        const nearlab_status status = nl_fill_cavity(mesh, *next, job->exact);
        if (status != NEARLAB_OK)
            return status;
    }
    return mesh->duplicates.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_cloud *points, nl_tetrahedra *mesh) {
    *mesh = (nl_tetrahedra){.memory = &job->memory,
                            .vertices = nl_sorted_vertices(job, points),
                            .vertex_count = (nl_index)points->count};
    const nl_index *order = order_in_rounds(&job->memory, mesh->vertex_count);
    if (!mesh->vertices || !order)
        return NEARLAB_NO_MEMORY;
    nl_index first[4];
    if (!find_first_tetrahedron(&job->kernel, mesh->vertices, order, mesh->vertex_count, first))
        return NEARLAB_OK;
    return nl_tetrahedra_start(mesh, first) ? insert_all(job, mesh, order, first)
                                            : NEARLAB_NO_MEMORY;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "Bowyer and Watson's insertion, in rounds of spatial order",
    .parameters = {{.name = "filter", .words = {"vectors", "none"}}},
    .slowness = 3,
    .solvers = {NL_SOLVES(cloud_delaunay, solve)},
};
