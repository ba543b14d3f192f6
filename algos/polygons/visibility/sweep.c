/* `sweep`: turn a ray once round the viewpoint, and keep the edges that it meets in a balanced
 * tree, the nearest first. That one is seen if it shows its inner side. O(n log n) time, with or
 * without holes.
 *
 * Invariant: between two rays through vertices, the tree has the edges that span that sector. They
 * do not cross, so their order never changes.
 *
 * Asano, "An efficient algorithm for finding the visibility polygon for a polygonal region with
 * holes".
 */
#include "algos/core/merge_sort.h"
#include "algos/polygons/task.h"
#include "algos/polygons/visibility/depth_tmpl.h"
#include "algos/segments/angles_tmpl.h"
#include "algos/spatial/avl_tree.h"

/* The sectors from one ray up to the next run's, in all of which one edge is seen, or none. */
typedef struct run {
    nl_index ray;  /* a vertex on it */
    nl_index edge; /* NEARLAB_NONE if the floor ends at the viewpoint */
} run;

/* Edge i leaves vertex i, and is item i + 1 of the tree. */
typedef struct view {
    nl_kernel *kernel;
    nl_point eye;
    const nl_point *at;
    nl_index *next, *previous; /* by vertex */
    int *turn;    /* by edge: 1 if it goes counter-clockwise, and so shows its inner side */
    bool *is_met; /* by edge: it is in the tree */
    nl_avl_tree met;
    NL_LIST(run) runs;
} view;

/* A vertex at the viewpoint comes last. */
static bool is_earlier(void *context, nl_index first, nl_index second) {
    const view *v = context;
    const nl_point a = v->at[first], b = v->at[second];
    return !nl_same_place(a, v->eye) &&
           (nl_same_place(b, v->eye) || compare_rays(v->kernel, v->eye, a, b) > 0);
}

static nl_segment edge_at(const view *v, nl_index edge) {
    return nl_segment_between(v->at[edge], v->at[v->next[edge]]);
}

static void meet(view *v, nl_index edge) {
    nl_index nearer = 0;
    if (v->is_met[edge])
        return;
    for (nl_index item = v->met.root; item;) {
        const bool is_nearer =
            is_nearer_edge(v->kernel, v->eye, edge_at(v, item - 1), edge_at(v, edge));
        nearer = is_nearer ? item : nearer;
        item = v->met.nodes[item].child[is_nearer];
    }
    nl_avl_insert(&v->met, nearer, edge + 1);
    v->is_met[edge] = true;
}

static void leave(view *v, nl_index edge) {
    if (v->is_met[edge])
        nl_avl_remove(&v->met, edge + 1);
    v->is_met[edge] = false;
}

/* Of the vertices on one ray. */
static void pass_ray(view *v, const nl_index *first, const nl_index *end) {
    for (const nl_index *vertex = first; vertex < end; vertex++) {
        if (v->turn[*vertex] < 0)
            leave(v, *vertex);
        if (v->turn[v->previous[*vertex]] > 0)
            leave(v, v->previous[*vertex]);
    }
    for (const nl_index *vertex = first; vertex < end; vertex++) {
        if (v->turn[*vertex] > 0)
            meet(v, *vertex);
        if (v->turn[v->previous[*vertex]] < 0)
            meet(v, v->previous[*vertex]);
    }
}

static void find_runs(view *v, nl_memory *memory, const nl_index *order, nl_index count) {
    for (nl_index edge = 0; edge < count; edge++) {
        const nl_point from = v->at[edge], to = v->at[v->next[edge]];
        v->turn[edge] = orient(v->kernel, v->eye, from, to);
        if (v->turn[edge] != 0 && compare_rays(v->kernel, v->eye, from, to) != v->turn[edge])
            meet(v, edge);
    }
    for (nl_index first = 0, end = 0; first < count && !nl_same_place(v->at[order[first]], v->eye);
         first = end) {
        do
            end++;
        while (end < count && !is_earlier(v, order[first], order[end]));
        pass_ray(v, order + first, order + end);
        const nl_index nearest = v->met.nodes[0].neighbour[NL_AFTER] - 1;
        const nl_index seen =
            nearest != NEARLAB_NONE && v->turn[nearest] > 0 ? nearest : NEARLAB_NONE;
        if (v->runs.count == 0 || seen != v->runs.items[v->runs.count - 1].edge)
            NL_PUSH(memory, v->runs, (run){order[first], seen});
    }
}

static nl_implicit_point hit_of(const view *v, nl_index ray, nl_index edge) {
    const nl_point ends[] = {v->at[edge], v->at[v->next[edge]]}, through = v->at[ray];
    for (int i = 0; i < 2; i++)
        if (compare_rays(v->kernel, v->eye, through, ends[i]) == 0)
            return nl_input_point(ends[i]);
    return (nl_implicit_point){{v->eye, through, ends[0], ends[1]}, true};
}

/* From the boundary, each stretch of runs that see something is a ring through the viewpoint. */
static void add_rings(const view *v, nl_memory *memory, nl_exact_shape *shape) {
    const size_t wraps = v->runs.items->edge == v->runs.items[v->runs.count - 1].edge;
    const run *runs = v->runs.items + wraps;
    const size_t count = v->runs.count - wraps;
    size_t start = 0;
    while (start < count && runs[start].edge != NEARLAB_NONE)
        start++;
    for (size_t i = start, first_corner = 0; i < start + count; i++) {
        const run own = runs[i % count];
        if (own.edge != NEARLAB_NONE) {
            NL_PUSH(memory, shape->corners, hit_of(v, own.ray, own.edge));
            NL_PUSH(memory, shape->corners, hit_of(v, runs[(i + 1) % count].ray, own.edge));
            continue;
        }
        if (i > start)
            NL_PUSH(memory, shape->rings,
                    (nearlab_ring){(nl_index)first_corner,
                                   (nl_index)(shape->corners.count - first_corner)});
        first_corner = shape->corners.count;
        NL_PUSH(memory, shape->corners, nl_input_point(v->eye));
    }
}

static nearlab_status solve(nl_job *job, const nl_polygon_request *request) {
    nl_memory *memory = &job->memory;
    const nearlab_polygons *polygon = &request->polygon;
    const nl_index count = (nl_index)polygon->vertex_count;
    view v = {.kernel = &job->kernel,
              .eye = request->viewpoint,
              .at = polygon->vertices,
              .next = nl_allocate(memory, count, sizeof(nl_index)),
              .previous = nl_allocate(memory, count, sizeof(nl_index)),
              .turn = nl_allocate(memory, count, sizeof(int)),
              .is_met = nl_allocate_zeroed(memory, count, sizeof(bool)),
              .met = {nl_allocate_zeroed(memory, count + 1, sizeof(nl_avl_node))}};
    const nl_index *order = nl_sorted_indexes(memory, count, is_earlier, &v);
    if (!v.next || !v.previous || !v.turn || !v.is_met || !v.met.nodes || !order)
        return NEARLAB_NO_MEMORY;
    for (const nearlab_ring *ring = polygon->rings; ring < polygon->rings + polygon->ring_count;
         ring++) {
        for (nl_index i = 0; i < ring->count; i++) {
            v.next[ring->first + i] = ring->first + (i + 1) % ring->count;
            v.previous[v.next[ring->first + i]] = ring->first + i;
        }
    }
    find_runs(&v, memory, order, count);
    if (v.runs.out_of_memory)
        return NEARLAB_NO_MEMORY;
    if (v.runs.count < 2)
        return NEARLAB_INCONSISTENT;
    add_rings(&v, memory, request->result);
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "a ray turns round the viewpoint, with the edges that it meets in a tree",
    .solvers = {NL_SOLVES(visibility, solve), NL_SOLVES(visibility_with_holes, solve)},
};
