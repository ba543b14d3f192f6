/* `retraction`: move the disc straight away from its nearest obstacle until it is on the Voronoi
 * diagram, follow the diagram, and reach the goal likewise. One search finds the route whose
 * narrowest saddle is widest, which gives the largest radius. A second finds the shortest of the
 * routes that let the disc pass. Both take O(n log n) time, as the diagram does.
 *
 * Four walls enclose the scene, too far out to stop any disc that fits at the start and at the
 * goal.
 *
 * Theorems 5.29 and 5.30 of Klein, "Algorithmische Geometrie"; O'Dunlaing and Yap, "A retraction
 * method for planning the motion of a disc". */
#include "algos/paths/queue.h"
#include "algos/paths/roadmap_tmpl.h"
#include "algos/paths/task.h"
#include "predicates/error.h"
#include "predicates/filters/scale.h"

/* The tangents that stand for a parabola on either side of its apex. */
enum { TANGENTS = 4, ENCLOSING_WALLS = 4 };

/* The start or the goal. */
typedef struct terminal {
    nl_point at;
    nl_edge edge;   /* behind it, of the cell that holds it */
    nl_edge uphill; /* that or its twin, in the face that it climbs to */
    waypoint projection;
} terminal;

typedef struct leg {
    nl_edge edge;
    waypoint from, to;
} leg;

/* What the searches have worked out for a face. NaN stands for what they have not. */
typedef struct known_face {
    nl_point vertex;
    double radius_through[3];
} known_face;

typedef struct planner {
    nl_job *job;
    nl_kernel *kernel;
    const nl_disc_path_request *request;
    double scale;
    nl_segment_diagram d;
    terminal ends[2];
    nl_edge *entered_by; /* by face: its edge toward the start, or NL_NO_EDGE */
    nl_queue queue;      /* of such edges */
    known_face *known;
    NL_LIST(leg) legs;
} planner;

/* The largest double that is no longer. */
static double gap_rounded_down(nl_kernel *kernel, gap g) {
    double length = nl_min(nextafter(length_of_gap(g), HUGE_VAL), DBL_MAX);
    for (int steps = 0; steps < 3 && length > 0 && compare_gap_to(kernel, g, length) > 0; steps++)
        length = nextafter(length, 0);
    return length;
}

/* Of at least one segment. Among equals a line wins, and then the first. */
static size_t nearest_of(nl_kernel *kernel, const nl_segment *segments, size_t count, size_t stride,
                         nl_point p, gap *nearest) {
    size_t found = 0;
    *nearest = gap_to_segment(kernel, p, segments[0]);
    for (size_t i = stride; i < count; i += stride) {
        const gap own = gap_to_segment(kernel, p, segments[i]);
        const int order = compare_gaps(kernel, own, *nearest);
        if (order > 0 || (order == 0 && is_to_point(*nearest) && !is_to_point(own))) {
            *nearest = own;
            found = i;
        }
    }
    return found;
}

/* The largest radius that the edge lets pass, in the input's units. */
static double radius_through(const planner *w, nl_edge edge) {
    if (nl_changes_side(&w->d, edge))
        return 0;
    if (rises(&w->d, edge) || rises(&w->d, nl_twin(&w->d.mesh, edge)))
        return HUGE_VAL;
    const gap g = gap_of_saddle(&w->d, edge);
    const double factor = 1 / w->scale;
    const gap unscaled = {scaled_by(g.p, factor),
                          {scaled_by(g.to.low, factor), scaled_by(g.to.high, factor)}};
    const bool is_in_range =
        nl_largest_coordinate(nl_box_with(nl_segment_box(unscaled.to), unscaled.p)) < DBL_MAX / 4;
    const double width = gap_rounded_down(w->kernel, is_in_range ? unscaled : g);
    const double share = is_in_range ? 0.5 : factor / 2, radius = width * share;
    return radius / share > width ? nextafter(radius, 0) : radius;
}

/* False if wrong signs leave it behind no edge. */
static bool locate(planner *w, const nl_planar_graph *graph, terminal *end) {
    const nl_segment_diagram *d = &w->d;
    const nl_segment *sites = (const nl_segment *)d->sites;
    gap nearest, to_line;
    nl_index site =
        1 + (nl_index)nearest_of(w->kernel, sites + 1, graph->vertices.count, 1, end->at, &nearest);
    const nl_index side =
        d->first_side + (nl_index)nearest_of(w->kernel, sites + d->first_side,
                                             d->site_count - d->first_side, 2, end->at, &to_line);
    if (!is_to_point(to_line) && compare_gaps(w->kernel, to_line, nearest) >= 0) {
        site = side;
        nearest = to_line;
    }
    NL_FOR_EDGES_FROM (edge, &d->mesh, site) {
        if (nl_is_ghost(&d->mesh.faces[nl_face_of(edge)]) ||
            nl_is_ghost(&d->mesh.faces[nl_face_of(nl_twin(&d->mesh, edge))]) ||
            !is_behind(d, edge, end->at))
            continue;
        end->edge = edge;
        end->uphill = uphill_end(d, edge, end->at);
        end->projection = projection_of(d, edge, end->at, length_of_gap(nearest));
        return true;
    }
    return false;
}

static nl_point vertex_of(const planner *w, nl_index face) {
    nl_point *vertex = &w->known[face].vertex;
    if (isnan(vertex->x)) {
        const nl_circle circle = circle_of(&w->d, face);
        *vertex = nl_rounded_centre(w->d.circles, &circle);
    }
    return *vertex;
}

static double known_radius_through(const planner *w, nl_edge edge) {
    const nl_index face = nl_face_of(edge);
    double *radius = &w->known[face].radius_through[edge - nl_first_edge(face)];
    if (isnan(*radius))
        *radius = radius_through(w, edge);
    return *radius;
}

/* Dijkstra's algorithm. Without a radius, a route's key is minus the largest radius that it lets
 * pass, and with one it is its length by chords. Returns the goal's key, or infinity. The order
 * depends only on how the faces are joined, and not on their numbers. */
static double search(planner *w, double first_key, const double *radius) {
    const nl_mesh *mesh = &w->d.mesh;
    memset(w->entered_by, 0xff, mesh->face_count * sizeof *w->entered_by);
    w->queue.heap.count = 0;
    nl_enqueue(&w->job->memory, &w->queue, first_key, w->ends[0].uphill);
    while (w->queue.heap.count > 0) {
        const nl_queued next = nl_dequeue(&w->queue);
        const nl_index face = nl_face_of(next.item);
        if (w->entered_by[face] != NL_NO_EDGE)
            continue;
        w->entered_by[face] = next.item;
        if (face == nl_face_of(w->ends[1].uphill))
            return next.key;
        nl_edge edge = next.item;
        for (int i = 0; i < 3; i++, edge = nl_next(edge)) {
            const nl_index beyond = nl_face_of(nl_twin(mesh, edge));
            if (w->entered_by[beyond] != NL_NO_EDGE || nl_is_ghost(&mesh->faces[beyond]))
                continue;
            const double largest = known_radius_through(w, edge);
            if (largest < (radius ? *radius : DBL_TRUE_MIN))
                continue;
            const double key =
                radius ? next.key + nl_distance(vertex_of(w, face), vertex_of(w, beyond))
                       : nl_max(next.key, -largest);
            nl_enqueue(&w->job->memory, &w->queue, key, nl_twin(mesh, edge));
        }
    }
    return HUGE_VAL;
}

/* Two in a row along one edge are one. */
static void add_leg(planner *w, leg next) {
    const nl_edge last = w->legs.count ? w->legs.items[w->legs.count - 1].edge : NL_NO_EDGE;
    if (w->legs.count && (last == next.edge || last == nl_twin(&w->d.mesh, next.edge)))
        w->legs.items[w->legs.count - 1].to = next.to;
    else
        NL_PUSH(&w->job->memory, w->legs, next);
}

/* From the goal back to the start. */
static void find_legs(planner *w) {
    const nl_segment_diagram *d = &w->d;
    const terminal *start = &w->ends[0], *goal = &w->ends[1];
    add_leg(w, (leg){goal->edge, goal->projection, waypoint_of_face(d, goal->uphill)});
    for (nl_index face = nl_face_of(goal->uphill); face != nl_face_of(start->uphill);) {
        const nl_edge edge = w->entered_by[face], twin = nl_twin(&d->mesh, edge);
        add_leg(w, (leg){edge, waypoint_of_face(d, edge), waypoint_of_face(d, twin)});
        face = nl_face_of(twin);
    }
    add_leg(w, (leg){start->edge, waypoint_of_face(d, start->uphill), start->projection});
}

static void add_corner(const planner *w, nl_point p) {
    nl_point_list *corners = w->request->way.corners;
    const nl_point corner = scaled_by(p, 1 / w->scale);
    if (corners->count == 0 || !nl_same_place(corner, corners->items[corners->count - 1]))
        NL_PUSH(&w->job->memory, *corners, (nl_point){corner.x + 0, corner.y + 0});
}

static void add_tangents(const planner *w, const nl_parabola *curve, double from, double to) {
    for (int i = 0; from != to && i < TANGENTS; i++)
        add_corner(w, nl_point_of_tangents(curve, from + (to - from) * i / TANGENTS,
                                           from + (to - from) * (i + 1) / TANGENTS));
}

/* A parabola's chords would come too near its focus. Its tangents run in the cell of its line, and
 * on one side of the apex they are no nearer to that than the arc is. */
static void follow(const planner *w, const leg *l) {
    const site_pair s = sites_of(&w->d, l->edge);
    add_corner(w, l->from.at);
    if (s.is_parabola) {
        const nl_parabola curve = nl_parabola_of(s.focus, s.directrix);
        const double from = nl_parameter_on(&curve, l->from.at, l->from.side);
        const double to = nl_parameter_on(&curve, l->to.at, l->to.side);
        const double turning = l->from.side * l->to.side < 0 ? 0 : to;
        add_tangents(w, &curve, from, turning);
        add_tangents(w, &curve, turning, to);
    }
    add_corner(w, l->to.at);
}

static nearlab_status write_line(planner *w) {
    nl_point_list *corners = w->request->way.corners;
    add_corner(w, w->ends[1].at);
    if (!nl_same_place(w->ends[0].at, w->ends[1].at))
        find_legs(w);
    for (size_t i = 0; i < w->legs.count; i++)
        follow(w, &w->legs.items[i]);
    add_corner(w, w->ends[0].at);
    if (corners->count == 1)
        NL_PUSH(&w->job->memory, *corners, w->request->way.start);
    nl_reverse_points(corners->items, corners->count);
    for (size_t i = 0; i < corners->count; i++) {
        if (isfinite(corners->items[i].x) && isfinite(corners->items[i].y))
            continue;
        if (!w->job->exact)
            return NEARLAB_INCONSISTENT;
        nl_explain(&w->job->error, "the way leads beyond the largest double");
        return NEARLAB_BAD_POINT;
    }
    return w->legs.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static nearlab_status plan(planner *w, const nl_planar_graph *graph, double clearance) {
    const nl_disc_path_request *request = w->request;
    w->entered_by = nl_allocate(&w->job->memory, w->d.mesh.face_count, sizeof *w->entered_by);
    w->known = nl_allocate(&w->job->memory, w->d.mesh.face_count, sizeof *w->known);
    if (!w->entered_by || !w->known)
        return NEARLAB_NO_MEMORY;
    memset(w->known, 0xff, w->d.mesh.face_count * sizeof *w->known);
    if (!locate(w, graph, &w->ends[0]) || !locate(w, graph, &w->ends[1]))
        return NEARLAB_INCONSISTENT;
    *request->largest_radius = nl_max(-search(w, -clearance, NULL), 0);
    const bool has_way = request->radius <= *request->largest_radius;
    const bool is_found = has_way && search(w, 0, &request->radius) < HUGE_VAL;
    if (w->queue.heap.out_of_memory)
        return NEARLAB_NO_MEMORY;
    return is_found ? write_line(w) : has_way ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}

/* The segments end with the start and the goal, and have room for the enclosing walls in their
 * place. */
static nearlab_status plan_among(planner *w, nl_segment *segments, nl_index count,
                                 double clearance) {
    nl_job *job = w->job;
    nl_box box = nl_box_of((const nl_point *)segments, 2 * ((size_t)count + 1));
    w->scale = nl_scale_for_diagram(job, box, segments, count + 1);
    if (w->scale == 0)
        return NEARLAB_BAD_POINT;
    nl_scale_segments(segments, count + 1, w->scale);
    w->ends[0].at = segments[count].low;
    w->ends[1].at = segments[count].high;
    box = (nl_box){scaled_by(box.low, w->scale), scaled_by(box.high, w->scale)};
    box = nl_box_widened(box, 2.5 * (clearance * w->scale) + 0x1p-48 * nl_largest_coordinate(box));
    for (int i = 0; i < ENCLOSING_WALLS; i++)
        segments[count + (nl_index)i] =
            nl_segment_between(nl_box_corner(box, i), nl_box_corner(box, (i + 1) % 4));
    nl_planar_graph graph;
    nearlab_status status = nl_make_diagram(
        job, w->request->exact_sweep, NL_SUBROUTINE(job, segment_diagram),
        &(nl_graph_request){segments, count + ENCLOSING_WALLS, .cuts_at_crossings = true}, box,
        &graph, &w->d);
    if (status == NEARLAB_BAD_ARGUMENT)
        nl_explain(&job->error,
                   "two edges or walls cross near (%.15g, %.15g); give both a vertex there",
                   graph.crossing.at.x / w->scale, graph.crossing.at.y / w->scale);
    if (status == NEARLAB_OK)
        status = plan(w, &graph, clearance);
    nl_release_diagram(&w->d);
    return status;
}

static nearlab_status solve(nl_job *job, const nl_disc_path_request *request) {
    const nl_path_request *way = &request->way;
    const nl_obstacles *obstacles = way->obstacles;
    const size_t edge_count = obstacles->edges.segments.count,
                 count = edge_count + obstacles->posts.count;
    nl_segment *segments = nl_allocate(&job->memory, count + ENCLOSING_WALLS, sizeof *segments);
    if (!segments)
        return NEARLAB_NO_MEMORY;
    if (count == 0) {
        *request->largest_radius = HUGE_VAL;
        NL_PUSH(&job->memory, *way->corners, way->start);
        NL_PUSH(&job->memory, *way->corners, way->goal);
        return NEARLAB_OK;
    }
    for (size_t i = 0; i < edge_count; i++)
        segments[i] = obstacles->edges.segments.items[i];
    for (size_t i = 0; i < obstacles->posts.count; i++)
        segments[edge_count + i] =
            (nl_segment){obstacles->posts.items[i], obstacles->posts.items[i]};
    segments[count] = (nl_segment){way->start, way->goal};
    double clearance = DBL_MAX;
    for (int i = 0; i < 2; i++) {
        gap nearest;
        nearest_of(&job->kernel, segments, count, 1, i ? way->goal : way->start, &nearest);
        clearance = nl_min(clearance, gap_rounded_down(&job->kernel, nearest));
    }
    *request->largest_radius = 0;
    return clearance > 0 ? plan_among(&(planner){job, &job->kernel, request}, segments,
                                      (nl_index)count, clearance)
                         : NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "retraction",
    .summary = "onto the Voronoi diagram of the obstacles, along it, and off it again",
    .builds_on = {"segment_diagram", "delaunay"},
    .solvers = {NL_SOLVES(disc_path, solve)},
};
