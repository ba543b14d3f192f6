/* `incremental`: start from the Delaunay triangulation of the points, and insert the segments in
 * random order. A face is in conflict with a new segment if that cuts its circle. Those faces form
 * a tree from one end of the segment to the other, and a fan round the segment takes their place.
 * O(n log n) expected time.
 *
 *        X   Y             An edge can have both its faces in conflict and keep its middle, as
 *      u--(--)--v          where the cell of a point X lies between the new segment and a site Y.
 *     ------------         Only then do the faces in conflict enclose something.
 *
 * Invariant: the mesh is the diagram of all points and of the segments so far. A segment that only
 * touches a circle is not in conflict with it, so ties leave edges without length and need no rule.
 *
 * Section 5.5.2 of Klein, "Algorithmische Geometrie"; Boissonnat, Devillers, Schott, Teillaud and
 * Yvinec, "Applications of random sampling to on-line algorithms in computational geometry". */
#include "algos/spatial/spatial_order.h"
#include "algos/voronoi/segments/circles_tmpl.h"

/* The marks of a face. The three lowest bits are for its edges that keep their middle. */
enum { IS_TESTED = 8, IS_IN_CONFLICT = 16 };

/* An edge of the cavity's boundary, with the cavity on its left. */
typedef struct border {
    nl_index origin, target;
    nl_edge twin;
    bool keeps_middle; /* its twin is on the boundary too */
} border;

typedef struct inserter {
    nl_memory *memory;
    nl_kernel *kernel;
    nl_segment_diagram *d;
    uint8_t *marks; /* by face */
    nl_index_list tested, cavity;
    NL_LIST(border) boundary;

    /* The new segment. */
    nl_index ends[2];
    nl_side left;
    nl_segment_frame frame;
} inserter;

/* A circle through an end is cut just if its centre is ahead of that end. If it touches a segment
 * that ends there too, the centre is on that one's normal. */
static bool conflicts_at_end(const inserter *w, nl_index face, nl_side outward) {
    const nl_segment_diagram *d = w->d;
    bool shares_end = false;
    for (int i = 0; i < 3; i++) {
        const nl_index site = d->mesh.faces[face].corner[i];
        if (!nl_is_side(d, site) || !nl_is_end_of(outward.from, d->sites[site]))
            continue;
        if (orient(w->kernel, d->sites[site].from, d->sites[site].to, outward.to) <= 0)
            return false;
        shares_end = true;
    }
    return shares_end || centre_ahead(d, face, outward.from, outward) > 0;
}

/* The ends are in no circle, so a chord lies either within the segment or outside it. */
static bool conflicts(const inserter *w, nl_index face) {
    const nl_segment_diagram *d = w->d;
    const nl_face *f = &d->mesh.faces[face];
    const nl_side s = w->left;
    if (nl_is_ghost(f))
        return false;
    for (int i = 0; i < 3; i++)
        if (f->corner[i] == w->ends[0] || f->corner[i] == w->ends[1])
            return conflicts_at_end(w, face,
                                    f->corner[i] == w->ends[0] ? s : (nl_side){s.to, s.from});
    const nl_circle_estimate *estimate = estimate_of(d, face);
    const nl_place_in_frame place = nl_centre_in(&w->frame, estimate);
    const int cuts = nl_sign_beyond(estimate->radius - fabs(place.left), place.error);
    const int is_between =
        nl_sign_beyond(nl_min(place.along, w->frame.length - place.along), place.error);
    tally(w->kernel, NL_CIRCLE_TESTS, 1);
    if (cuts < 0 || is_between < 0)
        return false;
    if (is_between == NL_UNSURE &&
        (centre_ahead(d, face, s.from, s) <= 0 || centre_ahead(d, face, s.to, s) >= 0))
        return false;
    if (cuts != NL_UNSURE)
        return true;
    const nl_circle circle = circle_of(d, face);
    return circle.kind != NL_NO_RADIUS && nl_cuts_circle(d->circles, &circle, s.from, s.to) > 0;
}

static void test_face(inserter *w, nl_index face) {
    if (w->marks[face] || !NL_PUSH(w->memory, w->tested, face))
        return;
    const bool is_in_conflict = conflicts(w, face) && NL_PUSH(w->memory, w->cavity, face);
    w->marks[face] = is_in_conflict ? IS_TESTED | IS_IN_CONFLICT : IS_TESTED;
}

/* Each end has a face in conflict. It goes round both at once, so a hub costs nothing. */
static void find_first_conflict(inserter *w) {
    const nl_mesh *mesh = &w->d->mesh;
    nl_edge edges[] = {mesh->leaving[w->ends[0]], mesh->leaving[w->ends[1]]};
    for (int end = 0; w->cavity.count == 0; end = !end) {
        test_face(w, nl_face_of(edges[end]));
        edges[end] = nl_around(mesh, edges[end]);
        if (edges[end] == mesh->leaving[w->ends[end]])
            return;
    }
}

static bool is_inner(const inserter *w, nl_edge edge) {
    return w->marks[nl_face_of(nl_twin(&w->d->mesh, edge))] & IS_IN_CONFLICT &&
           !(w->marks[nl_face_of(edge)] & 1 << edge % 4);
}

/* Returns whether the faces in conflict form a tree. */
static bool find_conflicts(inserter *w) {
    size_t inner_edges = 0;
    find_first_conflict(w);
    for (size_t i = 0; i < w->cavity.count; i++) {
        for (nl_index corner = 0; corner < 3; corner++) {
            const nl_edge edge = nl_first_edge(w->cavity.items[i]) + corner;
            test_face(w, nl_face_of(nl_twin(&w->d->mesh, edge)));
            inner_edges += is_inner(w, edge);
        }
    }
    return inner_edges + 2 == 2 * w->cavity.count;
}

/* Along an edge, the circle's reach toward the segment is least where the circle's nearest point to
 * the segment's line is one of the edge's own sites. That site is then a point, and the circle
 * misses the segment. */
static bool is_sheltered_by_origin(const inserter *w, nl_edge edge) {
    const nl_segment_diagram *d = w->d;
    const nl_index site = nl_origin(&d->mesh, edge);
    if (nl_is_side(d, site))
        return false;
    const nl_side normal = normal_of(w->left);
    const int side = site == w->ends[0] || site == w->ends[1]
                         ? 0
                         : orient(w->kernel, w->left.from, w->left.to, d->sites[site].from);
    return (side >= 0 && is_hit(d, edge, normal)) ||
           (side <= 0 && is_hit(d, edge, (nl_side){normal.to, normal.from}));
}

static void mark_kept_middles(inserter *w) {
    for (size_t i = 0; i < w->cavity.count; i++) {
        for (nl_index corner = 0; corner < 3; corner++) {
            const nl_edge edge = nl_first_edge(w->cavity.items[i]) + corner;
            const nl_edge twin = nl_twin(&w->d->mesh, edge);
            if (is_inner(w, edge) &&
                (nl_changes_side(w->d, edge) || is_sheltered_by_origin(w, edge))) {
                w->marks[nl_face_of(edge)] |= (uint8_t)(1 << edge % 4);
                w->marks[nl_face_of(twin)] |= (uint8_t)(1 << twin % 4);
            }
        }
    }
}

/* NL_NO_EDGE if there is none. */
static nl_edge border_from_high_end(const inserter *w) {
    for (size_t i = 0; i < w->cavity.count; i++) {
        for (nl_index corner = 0; corner < 3; corner++) {
            const nl_edge edge = nl_first_edge(w->cavity.items[i]) + corner;
            if (nl_origin(&w->d->mesh, edge) == w->ends[1] && !is_inner(w, edge))
                return edge;
        }
    }
    return NL_NO_EDGE;
}

/* Counter-clockwise from the high end. An edge that keeps its middle is left with its position on
 * the boundary in place of its twin. False unless the cavity is a disc with each end once on its
 * boundary.
 */
static bool trace_boundary(inserter *w) {
    nl_mesh *mesh = &w->d->mesh;
    const nl_edge first = border_from_high_end(w);
    if (first == NL_NO_EDGE)
        return false;
    size_t visits[2] = {0};
    nl_edge edge = first;
    do {
        const border next = {nl_origin(mesh, edge), nl_target(mesh, edge), nl_twin(mesh, edge),
                             w->marks[nl_face_of(edge)] & 1 << edge % 4};
        if (next.keeps_middle)
            mesh->faces[nl_face_of(edge)].twin[edge % 4] = (nl_index)w->boundary.count;
        if (!NL_PUSH(w->memory, w->boundary, next))
            return false;
        visits[0] += next.origin == w->ends[0];
        visits[1] += next.origin == w->ends[1];
        edge = nl_next(edge);
        while (is_inner(w, edge))
            edge = nl_next(nl_twin(mesh, edge));
    } while (edge != first);
    return w->boundary.count == w->cavity.count + 2 && visits[0] == 1 && visits[1] == 1;
}

/* The cavity's faces are used again, with two more. */
static void fill_with_fan(inserter *w, nl_index left_side) {
    nl_mesh *mesh = &w->d->mesh;
    const size_t count = w->boundary.count;
    nl_index *faces = w->cavity.items;
    faces[count - 2] = mesh->face_count;
    faces[count - 1] = mesh->face_count + 1;
    mesh->face_count += 2;
    for (border *b = w->boundary.items; b < w->boundary.items + count; b++)
        if (b->keeps_middle)
            b->twin = nl_first_edge(faces[nl_twin(mesh, b->twin)]);
    nl_index side = left_side;
    for (size_t i = 0; i < count; i++) {
        const border b = w->boundary.items[i];
        side += b.origin == w->ends[0];
        const nl_edge base = nl_mesh_set_face(mesh, faces[i], b.origin, b.target, side);
        nl_join(mesh, base, b.twin);
        nl_join(mesh, base + 1, nl_first_edge(faces[i + 1 < count ? i + 1 : 0]) + 2);
        w->d->estimates[faces[i]].error = -1;
    }
}

static nearlab_status insert(inserter *w, nl_index left_side, nearlab_pair ends) {
    w->ends[0] = ends.a;
    w->ends[1] = ends.b;
    w->left = w->d->sites[left_side];
    w->frame = nl_frame_of(w->left.from, w->left.to);
    w->tested.count = 0;
    w->cavity.count = 0;
    w->boundary.count = 0;
    if (!find_conflicts(w))
        mark_kept_middles(w);
    const bool is_disc = trace_boundary(w);
    if (!NL_RESERVE(w->memory, w->cavity, 2) || w->cavity.out_of_memory ||
        w->tested.out_of_memory || w->boundary.out_of_memory)
        return NEARLAB_NO_MEMORY;
    if (!is_disc)
        return NEARLAB_INCONSISTENT;
    tally(w->kernel, NL_CONFLICTS, w->cavity.count);
    fill_with_fan(w, left_side);
    for (size_t i = 0; i < w->tested.count; i++)
        w->marks[w->tested.items[i]] = 0;
    return NEARLAB_OK;
}

/* Leaves the diagram of the points, with room for the segments, and the site of each of the graph's
 * vertices. */
static nearlab_status start_with_points(nl_job *job, const nl_planar_graph *graph,
                                        nl_segment_diagram *d, nl_index *site_of) {
    nl_memory *memory = &job->memory;
    const nl_index count = (nl_index)graph->vertices.count;
    nl_triangulation points;
    const nearlab_status status = nl_triangulate_closed(job, graph->vertices.items, count, &points);
    if (status != NEARLAB_OK)
        return status;
    d->first_side = count + 2 - count % 2;
    d->site_count = d->first_side + 2 * (nl_index)graph->edges.count;
    const size_t faces = points.mesh.face_count + 2 * graph->edges.count;
    d->mesh = (nl_mesh){.leaving = nl_allocate_zeroed(memory, d->site_count, sizeof(nl_edge)),
                        .faces = nl_allocate(memory, faces, sizeof(nl_face))};
    d->sites = nl_allocate_zeroed(memory, d->site_count, sizeof *d->sites);
    d->labels = nl_allocate(memory, d->site_count, sizeof *d->labels);
    d->estimates = nl_allocate(memory, faces, sizeof *d->estimates);
    if (!d->mesh.leaving || !d->mesh.faces || !d->sites || !d->labels || !d->estimates)
        return NEARLAB_NO_MEMORY;
    memcpy(d->mesh.faces, points.mesh.faces, points.mesh.face_count * sizeof(nl_face));
    nl_free(memory, points.mesh.faces);
    nl_mesh_finish(&d->mesh, points.mesh.face_count);
    for (nl_index face = 0; face < d->mesh.face_count; face++)
        d->estimates[face].error = -1;
    d->labels[NL_INFINITE] = NEARLAB_NONE;
    d->labels[d->first_side - 1] = NEARLAB_NONE;
    for (nl_index site = 1; site <= count; site++) {
        const nl_index vertex = points.label[site];
        if (vertex >= count || nl_origin(&d->mesh, d->mesh.leaving[site]) != site)
            return NEARLAB_INCONSISTENT;
        d->sites[site] = (nl_side){points.mesh.at[site], points.mesh.at[site]};
        d->labels[site] = graph->labels.items[vertex];
        site_of[vertex] = site;
    }
    return NEARLAB_OK;
}

/* The graph's edges, counted from 1, in rounds of random samples. Null without memory. */
static nl_index *order_of_insertion(nl_job *job, const nl_planar_graph *graph) {
    const nl_index count = (nl_index)graph->edges.count;
    nl_point *low_ends = nl_allocate(&job->memory, count + 1, sizeof *low_ends);
    for (nl_index i = 0; low_ends && i < count; i++)
        low_ends[i + 1] = graph->vertices.items[graph->edges.items[i].low];
    nl_index *order =
        low_ends ? nl_order_in_rounds(job, &(nl_sites){.at = low_ends, .count = count}) : NULL;
    nl_free(&job->memory, low_ends);
    return order;
}

static nearlab_status solve(nl_job *job, const nl_segment_diagram_request *request) {
    nl_memory *memory = &job->memory;
    nl_planar_graph *graph = request->graph;
    nl_segment_diagram *d = request->result;
    for (int corner = 0; corner < 4; corner++)
        if (!NL_PUSH(memory, graph->vertices, nl_box_corner(request->frame, corner)) ||
            !NL_PUSH(memory, graph->labels, NEARLAB_NONE))
            return NEARLAB_NO_MEMORY;
    const size_t count = graph->edges.count, most_faces = 2 * (graph->vertices.count + count);
    nl_index *site_of = nl_allocate_zeroed(memory, graph->vertices.count, sizeof *site_of);
    const nl_index *order = order_of_insertion(job, graph);
    nearlab_pair *ends = nl_allocate(memory, count, sizeof *ends);
    inserter w = {memory, &job->kernel, d, nl_allocate_zeroed(memory, most_faces, 1)};
    if (!site_of || !order || !ends || !w.marks)
        return NEARLAB_NO_MEMORY;
    nearlab_status status = start_with_points(job, graph, d, site_of);
    for (size_t i = 0; status == NEARLAB_OK && i < count; i++) {
        const nl_graph_edge edge = graph->edges.items[order[i] - 1];
        const nl_point low = graph->vertices.items[edge.low],
                       high = graph->vertices.items[edge.high];
        const size_t left = d->first_side + 2 * i;
        ends[i] = (nearlab_pair){site_of[edge.low], site_of[edge.high]};
        d->sites[left] = (nl_side){low, high};
        d->sites[left + 1] = (nl_side){high, low};
        d->labels[left] = edge.label;
        d->labels[left + 1] = edge.label;
    }
    for (nl_index i = 0; status == NEARLAB_OK && i < count; i++)
        status = insert(&w, d->first_side + 2 * i, ends[i]);
    nl_job_built(job);
    return status;
}

NL_ALGORITHM = {
    .name = "incremental",
    .summary = "the points' triangulation, and then each segment in random order",
    .builds_on = {"delaunay"},
    .solvers = {NL_SOLVES(segment_diagram, solve)},
};
