/* The edges cut a circle into arcs, each wholly inside or outside. */
#include "harness/oracle/window.h"

#include "harness/oracle/deviation.h"

#include <math.h>
#include <stdlib.h>

polygon_window window_of(arena *memory, exact *scratch, const nearlab_polygons *polygons) {
    const nearlab_index *one_part = arena_allocate(memory, polygons->ring_count, sizeof *one_part);
    polygon_window window = {.index = area_index_of(memory, scratch, polygons, one_part)};
    for (size_t r = 0; r < polygons->ring_count; r++) {
        area_of_ring(scratch, scratch->lift, polygons->vertices, polygons->rings[r]);
        window.area += mpf_get_d(scratch->lift) / 2;
    }
    const segment_tree edges = window.index.edges;
    for (size_t i = 0; i < edges.count; i++)
        window.perimeter += distance_between_points(edges.items[i].a, edges.items[i].b);
    return window;
}

typedef struct circle {
    arena memory;
    nearlab_point centre;
    long double radius;
    long double *cuts; /* as angles */
    size_t count;
} circle;

static void visit_near(const polygon_window *window, circle *c, segment_visitor *visitor) {
    const double reach = (double)(1.001L * c->radius);
    const nearlab_box near = {{c->centre.x - reach, c->centre.y - reach},
                              {c->centre.x + reach, c->centre.y + reach}};
    segment_tree_visit(&window->index.edges, near, visitor, c);
}

static void shrink_to_edge(void *context, const segment *edge) {
    circle *c = context;
    c->radius = fminl(c->radius, distance_to_segment(c->centre, edge));
}

double window_margin(const polygon_window *window, nearlab_point p, double most) {
    circle c = {.centre = p, .radius = most};
    visit_near(window, &c, shrink_to_edge);
    return (double)c.radius;
}

/* A cut too many does no harm, so those just beyond the edge's ends are taken too. */
static void cut_by_edge(void *context, const segment *edge) {
    circle *c = context;
    const long double x = (long double)edge->a.x - c->centre.x,
                      y = (long double)edge->a.y - c->centre.y;
    const long double dx = (long double)edge->b.x - edge->a.x,
                      dy = (long double)edge->b.y - edge->a.y;
    const long double squared = dx * dx + dy * dy, foot = -(x * dx + y * dy) / squared;
    const long double height = (x * dy - y * dx) / sqrtl(squared);
    if (fabsl(height) > c->radius)
        return;
    for (int side = -1; side <= 1; side += 2) {
        const long double share =
            foot + side * sqrtl((c->radius - height) * (c->radius + height) / squared);
        if (share > -1e-6L && share < 1 + 1e-6L)
            *APPEND(&c->memory, c->cuts, c->count) = atan2l(y + share * dy, x + share * dx);
    }
}

static int compare_angles(const void *left, const void *right) {
    const long double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

/* An arc is tried at an odd share of its length, as its very middle often touches an edge. */
long double window_share(polygon_window *window, nearlab_point centre, long double radius) {
    circle c = {.centre = centre, .radius = radius};
    visit_near(window, &c, cut_by_edge);
    if (c.count > 1)
        qsort(c.cuts, c.count, sizeof *c.cuts, compare_angles);
    long double inside = c.count == 0 ? 2 * M_PIl : 0;
    for (size_t i = 0; i < c.count; i++) {
        const long double arc =
            (i + 1 < c.count ? c.cuts[i + 1] : c.cuts[0] + 2 * M_PIl) - c.cuts[i];
        const long double angle = c.cuts[i] + M_LOG10El * arc;
        area_index_find_at(&window->index,
                           (nearlab_point){(double)(centre.x + radius * cosl(angle)),
                                           (double)(centre.y + radius * sinl(angle))});
        inside += window->index.found_count > 0 ? arc : 0;
    }
    arena_release(&c.memory);
    return inside / (2 * M_PIl);
}
