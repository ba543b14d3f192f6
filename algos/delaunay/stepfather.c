/* `delaunay-stepfather`: insert the sites one by one, and find each one's triangle in the Delaunay
 * DAG. A new triangle has one old edge. The triangle that it replaces on that edge is its father,
 * and the one across it, which stays, is its stepfather. O(n log n) expected time in random order.
 *
 *           p
 *         / T \         T's circle lies within the union of those of its father
 *        r --- s        (which had rs too, and is gone) and of its stepfather S.
 *         \ S /
 *
 * Invariant: so every triangle in conflict with a site can be reached from the first four through
 * such triangles alone.
 *
 * Section 6.2.2 of Klein, "Algorithmische Geometrie"; Boissonnat and Teillaud, "On the randomized
 * construction of the Delaunay tree". */
#include "algos/delaunay/from_sites.h"
#include "algos/delaunay/insert_tmpl.h"

enum { FATHER, STEPFATHER, FIRST_FACES = 4 };
#define GONE NEARLAB_NONE

/* A link is 2 * node + the role of the parent whose list it is in; 0 ends a list. Node 0 is the
 * root. */
typedef struct node {
    nl_index corner[3];
    nl_index face;       /* or GONE */
    nl_index visited_by; /* the last site that tested it */
    size_t first_child, next_sibling[2];
} node;

typedef struct dag {
    nl_memory *memory;
    node *nodes;
    size_t count, capacity;
    size_t *node_of_face;
    size_t *node_across; /* by edge: that of its twin's triangle */
    size_t *pending, pending_capacity;
} dag;

static void adopt(dag *d, size_t parent, size_t child, size_t role) {
    d->nodes[child].next_sibling[role] = d->nodes[parent].first_child;
    d->nodes[parent].first_child = 2 * child + role;
}

static bool add_node(dag *d, const nl_mesh *mesh, nl_index face) {
    if (!(d->nodes = nl_grow(d->memory, d->nodes, d->count, &d->capacity, sizeof *d->nodes)))
        return false;
    const nl_index *corner = mesh->faces[face].corner;
    d->node_of_face[face] = d->count;
    d->nodes[d->count++] = (node){{corner[0], corner[1], corner[2]}, face};
    return true;
}

static void note_neighbours(dag *d, const nl_mesh *mesh, nl_index face) {
    for (nl_edge edge = nl_first_edge(face); edge < nl_first_edge(face) + 3; edge++) {
        d->node_across[edge] = d->node_of_face[nl_face_of(nl_twin(mesh, edge))];
        d->node_across[nl_twin(mesh, edge)] = d->node_of_face[face];
    }
}

/* A depth-first search that turns back at each triangle without a conflict. `found` stays
 * NL_NO_EDGE if the arithmetic has misled it. False without memory. */
static bool locate(nl_kernel *kernel, dag *d, const nl_point *at, nl_index site, nl_edge *found) {
    *found = NL_NO_EDGE;
    for (size_t parent = 0, count = 0;; parent = d->pending[--count]) {
        for (size_t link = d->nodes[parent].first_child; link;
             link = d->nodes[link / 2].next_sibling[link % 2]) {
            node *child = &d->nodes[link / 2];
            if (child->visited_by == site)
                continue;
            child->visited_by = site;
            tally(kernel, NL_NODES_VISITED, 1);
            if (!is_in_conflict(kernel, at, child->corner, at[site]))
                continue;
            if (child->face != GONE && holds(kernel, at, child->corner, at[site])) {
                *found = nl_first_edge(child->face);
                return true;
            }
            if (!(d->pending =
                      nl_grow(d->memory, d->pending, count, &d->pending_capacity, sizeof(size_t))))
                return false;
            d->pending[count++] = link / 2;
        }
        if (count == 0)
            return true;
    }
}

/* An insertion adds two faces, and reuses those of the triangles that it replaces. Each triangle
 * beyond the first three has cost a flip. */
static bool add_sons(nl_kernel *kernel, dag *d, const nl_mesh *mesh, nl_index site) {
    const size_t before = d->count;
    NL_FOR_EDGES_FROM (edge, mesh, site) {
        const nl_index face = nl_face_of(edge);
        const nl_edge outside = nl_twin(mesh, nl_next(edge));
        if (face < mesh->face_count - 2)
            d->nodes[d->node_of_face[face]].face = GONE;
        if (!add_node(d, mesh, face))
            return false;
        adopt(d, d->node_across[outside], d->count - 1, FATHER);
        adopt(d, d->node_of_face[nl_face_of(outside)], d->count - 1, STEPFATHER);
    }
    NL_FOR_EDGES_FROM (edge, mesh, site) {
        note_neighbours(d, mesh, nl_face_of(edge));
    }
    tally(kernel, NL_FLIPS, d->count - before - 3);
    return true;
}

static bool start_dag(dag *d, const nl_mesh *mesh, nl_index sites) {
    d->node_of_face = nl_allocate_zeroed(d->memory, 2 * (size_t)sites, sizeof(size_t));
    d->node_across = nl_allocate_zeroed(d->memory, 8 * (size_t)sites, sizeof(size_t));
    if (!d->node_of_face || !d->node_across || !add_node(d, mesh, 0))
        return false;
    for (nl_index face = 0; face < FIRST_FACES; face++) {
        if (!add_node(d, mesh, face))
            return false;
        adopt(d, 0, d->count - 1, FATHER);
    }
    for (nl_index face = 0; face < FIRST_FACES; face++)
        note_neighbours(d, mesh, face);
    return true;
}

static nearlab_status triangulate(nl_job *job, nl_sites *sites, nl_mesh *mesh) {
    nl_kernel *kernel = &job->kernel;
    nl_index *order = nl_order_sites(&job->memory, sites, (nl_site_order)job->parameters[0]);
    if (!order)
        return NEARLAB_NO_MEMORY;
    if (!lead_with_triangle(kernel, sites->at, order, sites->count))
        return NEARLAB_OK;
    nl_mesh_start(mesh, order[0], order[1], order[2]);
    dag d = {&job->memory};
    if (!start_dag(&d, mesh, sites->count))
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 3; i < sites->count; i++) {
        nl_edge found;
        if (!locate(kernel, &d, sites->at, order[i], &found))
            return NEARLAB_NO_MEMORY;
        if (!insert_at(kernel, mesh, found, order[i]))
            return NEARLAB_INCONSISTENT;
        if (!add_sons(kernel, &d, mesh, order[i]))
            return NEARLAB_NO_MEMORY;
    }
    tally(kernel, NL_NODES_MADE, d.count - 1);
    return NEARLAB_OK;
}

static nearlab_status solve(nl_job *job, const nl_delaunay_request *request) {
    return nl_triangulate_sites(job, request, triangulate);
}

NL_ALGORITHM = {
    .name = "delaunay-stepfather",
    .summary = "incremental, located by the DAG of fathers and stepfathers",
    .parameters = {NL_ORDER_PARAMETER},
    .solvers = {NL_SOLVES(delaunay, solve)},
};
