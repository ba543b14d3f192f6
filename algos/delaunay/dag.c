/* `delaunay-dag`: insert the sites in random order, and find each one's triangle in the history of
 * the mesh, where every triangle that ever existed points to those that replaced it. O(n log n)
 * expected time.
 *
 * Invariant: a replaced triangle is covered by the fan that it points to. A ghost stands for the
 * half-plane beyond its hull edge; what is beyond a replaced one is in the fan, or beyond one of
 * the fan's ghosts.
 *
 * Guibas, Knuth and Sharir, "Randomized incremental construction of Delaunay and Voronoi diagrams",
 * as in Kobbelt's slides "Datenstrukturen und Algorithmen". They record each flip, within an
 * enclosing triangle. Here a triangle points at once to the fan that the whole insertion left. */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"

typedef struct node {
    nl_index corner[3];
    nl_index face;     /* while it exists */
    nl_index replaced; /* by the fan of that number; 0 while it exists */
} node;

typedef struct history {
    node *nodes;
    size_t count, capacity;
    size_t *fan_starts;
    size_t *node_of_face;
} history;

static nl_edge locate(nl_kernel *kernel, const history *h, const nl_point *at, nl_point p) {
    for (nl_index fan = 0;;) {
        const node *found = h->nodes + h->fan_starts[fan], *end = h->nodes + h->fan_starts[fan + 1];
        while (found < end && !holds(kernel, at, found->corner, p))
            found++;
        if (found == end || !found->replaced)
            return found == end ? NL_NO_EDGE : nl_first_edge(found->face);
        fan = found->replaced;
    }
}

static bool record(nl_memory *memory, history *h, const nl_mesh *mesh, nl_index face,
                   nl_index fan) {
    h->nodes = nl_grow(memory, h->nodes, h->count, &h->capacity, sizeof *h->nodes);
    if (!h->nodes)
        return false;
    /* An insertion adds two faces, and reuses those of the triangles that it replaces. */
    if (fan > 0 && face < mesh->face_count - 2)
        h->nodes[h->node_of_face[face]].replaced = fan;
    const nl_index *corner = mesh->faces[face].corner;
    h->node_of_face[face] = h->count;
    h->nodes[h->count++] = (node){{corner[0], corner[1], corner[2]}, face, 0};
    h->fan_starts[fan + 1] = h->count;
    return true;
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_memory *memory = &job->memory;
    nl_index *order = nl_order_sites(&job->memory, sites, NL_RANDOM_ORDER);
    history h = {.fan_starts = nl_allocate_zeroed(memory, sites->count + 1, sizeof *h.fan_starts)};
    h.node_of_face = nl_allocate(memory, 2 * (size_t)sites->count, sizeof *h.node_of_face);
    if (!order || !h.fan_starts || !h.node_of_face)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(&job->kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    for (nl_index face = 0; face < mesh->face_count; face++)
        if (!record(memory, &h, mesh, face, 0))
            return NEARLAB_NO_MEMORY;
    for (nl_index i = 3; i < sites->count; i++) {
        if (!insert_at(&job->kernel, mesh, locate(&job->kernel, &h, sites->at, sites->at[order[i]]),
                       order[i]))
            return NEARLAB_INCONSISTENT;
        NL_FOR_EDGES_FROM (edge, mesh, order[i]) {
            if (!record(memory, &h, mesh, nl_face_of(edge), i - 2))
                return NEARLAB_NO_MEMORY;
        }
    }
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-dag",
    .summary = "incremental, located by the history DAG",
    .solvers = {NL_SOLVES(delaunay, solve)},
};
