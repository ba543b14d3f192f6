/* A ray from the centre leaves the window once more than it enters, beyond the circle, just if the
 * circle is inside there. So the share is the angle under which the edges outside the circle are
 * seen, counted with their signs. That is a sum of differences of directions, in which those to the
 * vertices cancel. The directions to the crossings with the circle remain, and whole turns. A
 * stretch of edges that stays off the disc makes the turns of its chord. */
#include "algos/neighbours/window.h"

#include "predicates/constructions/distance.h"
#include "predicates/constructions/metric_distance.h"

bool nl_window_build(nl_memory *memory, const nearlab_polygons *polygons, nl_window *window) {
    *window = (nl_window){0};
    nl_ring_index *index = &window->index;
    if (!nl_ring_index_build(memory, polygons, index))
        return false;
    for (const nl_strip_item *ring = index->rings; ring < index->rings + index->count; ring++) {
        window->area += nl_ring_area(ring);
        for (nl_index i = 1; i < ring->count; i++)
            window->perimeter += nl_distance(ring->vertices[i - 1], ring->vertices[i]);
    }
    window->tree =
        (nl_strip_tree){.items = index->rings, .order = index->numbers, .count = index->count};
    return nl_strip_tree_build(memory, &window->tree);
}

/* An edge as the centre sees it. */
typedef struct seen_edge {
    nl_point along;  /* its direction, of length 1 */
    double height;   /* of the centre, on the left of the edge's line */
    double from, to; /* along that line, from the foot of the height */
} seen_edge;

static seen_edge seen_from(nl_point centre, nl_point a, nl_point b) {
    const double length = nl_distance(a, b);
    const nl_point along = {(b.x - a.x) / length, (b.y - a.y) / length};
    return (seen_edge){.along = along,
                       .height = (a.x - centre.x) * along.y - (a.y - centre.y) * along.x,
                       .from = (a.x - centre.x) * along.x + (a.y - centre.y) * along.y,
                       .to = (b.x - centre.x) * along.x + (b.y - centre.y) * along.y};
}

typedef struct disc {
    const nl_window *window;
    nl_point centre;
    double radius, angle;
    nl_stretch_visitor *visit_edges;
    const nl_point *vertices; /* of the ring at hand */
} disc;

NL_INLINE bool box_meets_disc(const disc *d, nl_box box) {
    const nl_point nearest = nl_nearest_in_box(box, d->centre);
    const double x = (nearest.x - d->centre.x) / d->radius,
                 y = (nearest.y - d->centre.y) / d->radius;
    return !(x * x + y * y > 1);
}

static bool meets_disc(void *context, const nl_bound *bound) {
    return box_meets_disc(context, bound->box);
}

static bool is_within_disc(const disc *d, nl_box box) {
    const double x = nl_max(d->centre.x - box.low.x, box.high.x - d->centre.x) / d->radius;
    const double y = nl_max(d->centre.y - box.low.y, box.high.y - d->centre.y) / d->radius;
    return x * x + y * y < 1;
}

static bool meets_circle(void *context, const nl_bound *bound) {
    return box_meets_disc(context, bound->box) && !is_within_disc(context, bound->box);
}

static double clamped(double value, seen_edge edge) {
    return nl_min(nl_max(value, edge.from), edge.to);
}

static void shrink_to_edges(void *context, nl_index first, nl_index end,
                            const nl_bound *passed_over) {
    disc *d = context;
    for (nl_index i = first; !passed_over && i < end; i++) {
        const seen_edge edge = seen_from(d->centre, d->vertices[i], d->vertices[i + 1]);
        const nl_point nearest = {clamped(0, edge), edge.height};
        d->radius = nl_min(d->radius, nl_distance((nl_point){0, 0}, nearest));
    }
}

/* From -pi to pi. */
static double direction_of(nl_point p) {
    const double acute = nl_angle_opposite(fabs(p.y), fabs(p.x));
    const double angle = p.x < 0 ? M_PI - acute : acute;
    return p.y < 0 ? -angle : angle;
}

/* The direction jumps by a full turn where a piece passes left of the centre. */
static void add_turn(disc *d, nl_point from, nl_point to) {
    if ((from.y < 0) == (to.y < 0))
        return;
    const bool passes_left = (from.x < 0) == (to.x < 0)
                                 ? from.x < 0
                                 : (seen_from((nl_point){0, 0}, from, to).height > 0) == (to.y < 0);
    if (passes_left)
        d->angle += to.y < 0 ? 2 * M_PI : -2 * M_PI;
}

static nl_point from_centre(const disc *d, nl_point p) {
    return (nl_point){p.x - d->centre.x, p.y - d->centre.y};
}

static nl_point point_along(seen_edge edge, double position) {
    const double along = clamped(position, edge);
    return (nl_point){along * edge.along.x + edge.height * edge.along.y,
                      along * edge.along.y - edge.height * edge.along.x};
}

static void add_edge_near_circle(disc *d, nl_point a, nl_point b) {
    const bool starts_outside = !is_within_disc(d, (nl_box){a, a}),
               ends_outside = !is_within_disc(d, (nl_box){b, b});
    if (!starts_outside && !ends_outside)
        return;
    const seen_edge edge = seen_from(d->centre, a, b);
    const double sine = edge.height / d->radius;
    const double reach = d->radius * sqrt(nl_max((1 - sine) * (1 + sine), 0));
    if (starts_outside && ends_outside && !(clamped(-reach, edge) < clamped(reach, edge))) {
        add_turn(d, from_centre(d, a), from_centre(d, b));
        return;
    }
    if (starts_outside) {
        add_turn(d, from_centre(d, a), point_along(edge, -reach));
        d->angle += direction_of(point_along(edge, -reach));
    }
    if (ends_outside) {
        d->angle -= direction_of(point_along(edge, reach));
        add_turn(d, point_along(edge, reach), from_centre(d, b));
    }
}

static void add_angles(void *context, nl_index first, nl_index end, const nl_bound *passed_over) {
    disc *d = context;
    const nl_point *at = d->vertices;
    if (passed_over && !is_within_disc(d, passed_over->box))
        add_turn(d, from_centre(d, at[first]), from_centre(d, at[end]));
    for (nl_index i = first; !passed_over && i < end; i++) {
        if (box_meets_disc(d, nl_box_of(at + i, 2)))
            add_edge_near_circle(d, at[i], at[i + 1]);
        else
            add_turn(d, from_centre(d, at[i]), from_centre(d, at[i + 1]));
    }
}

static void visit_rings(void *context, nl_index first, nl_index end, const nl_bound *passed_over) {
    disc *d = context;
    const nl_ring_index *index = &d->window->index;
    for (nl_index i = first; !passed_over && i < end; i++) {
        const nl_index ring = d->window->tree.order[i];
        d->vertices = index->rings[ring].vertices;
        nl_chain_visit(&index->rings[ring], index->nodes[ring],
                       d->visit_edges == add_angles ? meets_circle : meets_disc, d->visit_edges, d);
    }
}

double nl_window_margin(const nl_window *window, nl_point p, double most) {
    disc d = {.window = window, .centre = p, .radius = most, .visit_edges = shrink_to_edges};
    nl_strip_tree_visit(&window->tree, meets_disc, visit_rings, &d);
    return d.radius;
}

double nl_window_share(const nl_window *window, nl_point centre, double radius) {
    disc d = {.window = window, .centre = centre, .radius = radius, .visit_edges = add_angles};
    nl_strip_tree_visit(&window->tree, meets_circle, visit_rings, &d);
    return d.angle / (2 * M_PI);
}
