/* `stack`: walk once round the boundary, and keep a stack of the pieces that may be visible. While
 * the boundary advances counter-clockwise round the viewpoint, pieces are pushed. While it retreats
 * in front of them, they are popped. When it goes out of sight, it is in a pocket that it can leave
 * only across one ray, and the walk waits for that. O(n) time.
 *
 * Invariant: the stack covers the angles from the start up to the walk's, without gaps. Angles are
 * never computed. They are compared by `orient`, and by the half turns that the walk has made, so a
 * boundary that winds round the viewpoint does not mislead it.
 *
 * The viewpoint is moved by (e, e^2) for an infinitesimal e, so no two vertices are in line with
 * it. Pieces that then have no true width are left out. A polygon that is not simple goes to
 * `sweep`.
 *
 * Section 4.3.1 of Klein, "Algorithmische Geometrie"; Joe and Simpson, "Corrections to Lee's
 * visibility polygon algorithm". */
#include "algos/polygons/task.h"
#include "algos/polygons/visibility/depth_tmpl.h"

enum { ADVANCING = 1 };

/* Edge i goes from vertex i of the walk to the next. A ray goes by the vertex that it passes
 * through. */
typedef struct piece {
    nl_index edge, first_ray; /* it lasts until the next piece's ray */
} piece;

/* The way out: across that ray, in that direction, and in front of that edge unless it is
 * NEARLAB_NONE. */
typedef struct pocket {
    nl_index ray, before_edge;
    int direction; /* 0 while the walk is in sight */
} pocket;

typedef struct walk {
    nl_kernel *kernel;
    nl_point eye, *at;
    nl_index edge_count;
    int32_t *half_turns; /* by vertex */
    piece *stack;
    nl_index height;
    pocket hidden;
} walk;

/* Positive if b is counter-clockwise of a, as seen from the moved viewpoint. */
static int turn_seen(const walk *w, nl_point a, nl_point b) {
    return turn_seen_from(w->kernel, w->eye, a, b);
}

/* Positive if the walk's angle is greater at u than at v. */
static int compare_angles(const walk *w, nl_index u, nl_index v) {
    if (w->half_turns[u] != w->half_turns[v])
        return w->half_turns[u] > w->half_turns[v] ? 1 : -1;
    return u == v ? 0 : turn_seen(w, w->at[v], w->at[u]);
}

static bool is_in_front(const walk *w, nl_segment s, nl_segment t) {
    return is_nearer_edge(w->kernel, w->eye, s, t);
}

static nl_segment edge_at(const nl_point *at, nl_index edge) {
    return nl_segment_between(at[edge], at[edge + 1]);
}

/* The first vertex, or else, of those between it and the nearest edge in its way, the one at the
 * least angle. `at` holds the ring and its first vertex again. */
static nl_index find_visible_vertex(const walk *w, const nl_point *at, nl_index count) {
    nl_index nearest = 0;
    for (nl_index e = 1; e + 1 < count; e++)
        if (turn_seen(w, at[e], at[0]) > 0 && turn_seen(w, at[0], at[e + 1]) > 0 &&
            turn_seen(w, at[e], at[e + 1]) > 0 && orient(w->kernel, at[e], at[e + 1], at[0]) < 0 &&
            (!nearest || is_in_front(w, edge_at(at, e), edge_at(at, nearest))))
            nearest = e;
    nl_index best = nearest ? nearest + 1 : 0;
    for (nl_index v = 1; nearest && v < count; v++)
        if (v != best && turn_seen(w, at[0], at[v]) > 0 && turn_seen(w, at[v], at[best]) > 0 &&
            orient(w->kernel, at[nearest], at[nearest + 1], at[v]) > 0)
            best = v;
    return best;
}

/* From a visible vertex round to itself. From the boundary, it leaves out the edges that hold the
 * viewpoint. `at` holds the ring twice. */
static void choose_walk(walk *w, nl_index count) {
    for (nl_index e = 0; e < count; e++) {
        const nl_segment s = edge_at(w->at, e);
        if (!nl_same_place(w->eye, w->at[e + 1]) && nl_box_holds(nl_segment_box(s), w->eye) &&
            side_of_point(w->kernel, s, w->eye) == 0) {
            w->edge_count = count - 1 - nl_same_place(w->eye, w->at[e]);
            w->at += e + 1;
            return;
        }
    }
    w->edge_count = count;
    w->at += find_visible_vertex(w, w->at, count);
}

/* Pops what the edge covers. It may pass behind a nearer piece. */
static void retreat(walk *w, nl_index edge) {
    while (compare_angles(w, edge + 1, w->stack[w->height - 1].first_ray) < 0) {
        const nl_index ray = w->stack[--w->height].first_ray;
        if (w->height == 0 ||
            is_in_front(w, edge_at(w->at, w->stack[w->height - 1].edge), edge_at(w->at, edge))) {
            w->hidden = (pocket){ray, edge, ADVANCING};
            return;
        }
    }
}

static bool leaves_pocket(const walk *w, nl_index edge, int direction) {
    const pocket p = w->hidden;
    return direction == p.direction && compare_angles(w, edge, p.ray) == -direction &&
           compare_angles(w, edge + 1, p.ray) == direction &&
           (p.before_edge == NEARLAB_NONE ||
            is_in_front(w, edge_at(w->at, edge), edge_at(w->at, p.before_edge)));
}

/* Where the walk turns back, it goes on either in front of its last edge or behind it. */
static void take_edge(walk *w, nl_index edge, int direction, int last_direction) {
    const nl_point *at = w->at + edge;
    nl_index ray = edge;
    if (w->hidden.direction) {
        if (!leaves_pocket(w, edge, direction))
            return;
        ray = w->hidden.ray;
        w->hidden.direction = 0;
    } else if (direction != last_direction &&
               (edge == 0 || orient(w->kernel, at[-1], at[0], at[1]) != last_direction)) {
        w->hidden = (pocket){
            edge, last_direction == ADVANCING ? NEARLAB_NONE : w->stack[w->height - 1].edge,
            last_direction};
        return;
    }
    if (direction == ADVANCING)
        w->stack[w->height++] = (piece){edge, ray};
    else
        retreat(w, edge);
}

static nl_implicit_point hit_of(const walk *w, nl_index ray, nl_index edge) {
    const nl_point *ends = w->at + edge, through = w->at[ray];
    return nl_same_place(through, ends[0]) || nl_same_place(through, ends[1])
               ? nl_input_point(through)
               : (nl_implicit_point){{w->eye, through, ends[0], ends[1]}, true};
}

static nearlab_status solve(nl_job *job, const nl_polygon_request *request) {
    if (!request->is_simple)
        return NL_SUBROUTINE(job, visibility_with_holes)(job, request);
    nl_memory *memory = &job->memory;
    const size_t count = request->polygon.vertex_count;
    walk w = {&job->kernel, request->viewpoint, nl_allocate(memory, 2 * count, sizeof(nl_point)),
              .half_turns = nl_allocate_zeroed(memory, count + 1, sizeof(int32_t)),
              .stack = nl_allocate(memory, count, sizeof(piece))};
    if (!w.at || !w.half_turns || !w.stack)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < 2 * count; i++)
        w.at[i] = request->polygon.vertices[i % count];
    choose_walk(&w, (nl_index)request->polygon.vertex_count);
    int last_direction = ADVANCING;
    for (nl_index e = 0; e < w.edge_count; e++) {
        const int direction = turn_seen(&w, w.at[e], w.at[e + 1]);
        w.half_turns[e + 1] =
            w.half_turns[e] + direction * ((w.at[e].x > w.eye.x) != (w.at[e + 1].x > w.eye.x));
        take_edge(&w, e, direction, last_direction);
        last_direction = direction;
    }
    if (w.hidden.direction)
        return NEARLAB_INCONSISTENT;
    if (w.edge_count < count)
        NL_PUSH(memory, request->result->corners, nl_input_point(w.eye));
    for (nl_index i = 0; i < w.height; i++) {
        const nl_index rays[] = {w.stack[i].first_ray,
                                 i + 1 < w.height ? w.stack[i + 1].first_ray : w.edge_count};
        const bool has_width = orient(w.kernel, w.at[rays[0]], w.at[rays[1]], w.eye) != 0;
        for (int end = 0; has_width && end < 2; end++)
            NL_PUSH(memory, request->result->corners, hit_of(&w, rays[end], w.stack[i].edge));
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "stack",
    .summary = "one walk round the boundary, with a stack of the pieces that may be visible",
    .builds_on = {"visibility_with_holes"},
    .solvers = {NL_SOLVES(visibility, solve)},
};
