/* Lawson's flips over a whole mesh: while some edge is illegal, flip it and look at the four around
 * it again.
 *
 * Each flip lowers the lifted surface, so no triangulation comes twice. Under an inexact arithmetic
 * one may, and Brent's test on a hash of the edges notices that.
 *
 * The including file need not define anything. */
#ifndef ALGOS_DELAUNAY_LAWSON_TMPL_H
#define ALGOS_DELAUNAY_LAWSON_TMPL_H

#include "algos/delaunay/cocircular_tmpl.h"
#include "algos/delaunay/task.h"

/* Whether the edge from a to b should give way, given the apexes on its left and on its right. */
typedef bool edge_test(nl_kernel *kernel, nl_point a, nl_point b, nl_point left, nl_point right);

/* The edges that wait, each at most once. */
typedef struct suspects {
    nl_edge *edges;
    size_t count;
    bool *is_listed; /* by edge */
} suspects;

static inline void suspect(suspects *s, nl_edge edge) {
    if (!s->is_listed[edge])
        s->edges[s->count++] = edge;
    s->is_listed[edge] = true;
}

static inline uint64_t hash_of_edge(nl_index a, nl_index b) {
    const uint64_t mixed = ((uint64_t)(a < b ? a : b) << 32 | (a < b ? b : a)) * 0x9e3779b97f4a7c15;
    return mixed ^ mixed >> 29;
}

NL_INLINE nearlab_status flip_illegal_edges(nl_job *job, nl_mesh *mesh, edge_test *is_illegal) {
    const size_t faces = mesh->face_count;
    suspects s = {nl_allocate(&job->memory, 3 * faces, sizeof(nl_edge)), 0,
                  nl_allocate_zeroed(&job->memory, 4 * faces, sizeof(bool))};
    if (!s.edges || !s.is_listed)
        return NEARLAB_NO_MEMORY;
    for (nl_edge edge = 0; edge < 4 * faces; edge++)
        if (edge % 4 < 3 && edge < nl_twin(mesh, edge))
            suspect(&s, edge);
    for (uint64_t flips = 0, hash = 0, earlier_hash = 0; s.count > 0;) {
        const nl_edge edge = s.edges[--s.count];
        s.is_listed[edge] = false;
        const nl_index a = nl_origin(mesh, edge), b = nl_target(mesh, edge),
                       left = nl_apex(mesh, edge), right = nl_apex(mesh, nl_twin(mesh, edge));
        if (a == NL_INFINITE || b == NL_INFINITE || left == NL_INFINITE || right == NL_INFINITE ||
            !is_illegal(&job->kernel, mesh->at[a], mesh->at[b], mesh->at[left], mesh->at[right]))
            continue;
        hash ^= hash_of_edge(a, b) ^ hash_of_edge(left, right);
        if (left == right || (!job->exact && hash == earlier_hash) || ++flips > faces * faces)
            return NEARLAB_INCONSISTENT;
        earlier_hash = flips & (flips - 1) ? earlier_hash : hash;
        tally(&job->kernel, NL_FLIPS, 1);
        const nl_edge first = nl_mesh_flip(mesh, edge),
                      second = nl_next(nl_twin(mesh, nl_next(first)));
        suspect(&s, first);
        suspect(&s, nl_previous(first));
        suspect(&s, second);
        suspect(&s, nl_next(second));
    }
    return NEARLAB_OK;
}

#endif
