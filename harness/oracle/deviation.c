/* Polygons are right within a distance if their edges lie that near to the exact ones, and they
 * cover the same points wherever those are farther from the exact edges. Between the edges, what
 * covers a point cannot change, so it is enough to try one point on either side of each edge. A
 * sliver has no such point inside, and so it may be missing. */
#include "harness/oracle/deviation.h"

#include "harness/oracle/area_index.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef struct long_point {
    long double x, y;
} long_point;

static long_point widened(nearlab_point p) {
    return (long_point){p.x, p.y};
}

static long_point along(const segment *s, long double share) {
    return (long_point){s->a.x + share * ((long double)s->b.x - s->a.x),
                        s->a.y + share * ((long double)s->b.y - s->a.y)};
}

/* Of the segment's point that is nearest to p. */
static long double share_at(const segment *s, long_point p) {
    const long double x = (long double)s->b.x - s->a.x, y = (long double)s->b.y - s->a.y;
    const long double share = ((p.x - s->a.x) * x + (p.y - s->a.y) * y) / (x * x + y * y);
    return share > 0 ? fminl(share, 1) : 0;
}

static double size_of(nearlab_point p) {
    return fmax(fabs(p.x), fabs(p.y));
}

/* What the long doubles themselves may have lost counts as 0. */
static double gap_to(long_point p, const segment *s) {
    const long_point foot = along(s, share_at(s, p));
    const long double gap = hypotl(p.x - foot.x, p.y - foot.y);
    return gap > 16 * LDBL_EPSILON * fmax(size_of(s->a), size_of(s->b)) ? (double)gap : 0;
}

double distance_between_points(nearlab_point a, nearlab_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

double distance_to_segment(nearlab_point p, const segment *s) {
    return gap_to(widened(p), s);
}

static double few_units_at(double size) {
    return 4 * fmax(size * DBL_EPSILON, DBL_TRUE_MIN);
}

static nearlab_box grown(nearlab_box box, double margin) {
    return (nearlab_box){{box.low.x - margin, box.low.y - margin},
                         {box.high.x + margin, box.high.y + margin}};
}

typedef struct nearest_edge {
    long_point to;
    const segment *edge; /* null if there is none */
    double distance;
} nearest_edge;

static void offer_edge(void *context, const segment *edge) {
    nearest_edge *best = context;
    const double distance = gap_to(best->to, edge);
    if (!best->edge || distance < best->distance)
        *best = (nearest_edge){best->to, edge, distance};
}

/* It looks in ever larger boxes. */
static nearest_edge nearest_in(const segment_tree *tree, long_point p) {
    nearest_edge best = {.to = p, .distance = HUGE_VAL};
    const nearlab_point at = {(double)p.x, (double)p.y};
    for (double reach = few_units_at(size_of(at)); tree->count > 0;) {
        segment_tree_visit(tree, grown((nearlab_box){at, at}, 2 * reach), offer_edge, &best);
        if (best.distance <= reach)
            break;
        reach = best.edge ? best.distance : reach * 0x1p16;
    }
    return best;
}

/* The places along an edge at which another one may become the nearest. */
typedef struct breaks {
    arena memory;
    const segment *edge;
    double limit;
    long double *shares;
    size_t count;
} breaks;

static void add_breaks(void *context, const segment *other) {
    breaks *all = context;
    const long_point ends[] = {widened(other->a), widened(other->b)};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        if (gap_to(ends[i], all->edge) <= all->limit)
            *APPEND(&all->memory, all->shares, all->count) = share_at(all->edge, ends[i]);
}

static int compare_shares(const void *left, const void *right) {
    const long double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

/* The distance to one edge is convex along another. So if one is the nearest at both ends, the ends
 * decide. Otherwise each break is tried, and the middle between each two. */
static double deviation_of_edge(const segment *edge, const segment_tree *to, double limit) {
    const long_point a = widened(edge->a), b = widened(edge->b);
    const nearest_edge middle = nearest_in(to, along(edge, 0.5L));
    double greatest = fmax(nearest_in(to, a).distance, nearest_in(to, b).distance);
    if (!middle.edge || fmax(gap_to(a, middle.edge), gap_to(b, middle.edge)) <= greatest)
        return greatest;
    breaks all = {.edge = edge, .limit = limit};
    *APPEND(&all.memory, all.shares, all.count) = 0;
    *APPEND(&all.memory, all.shares, all.count) = 1;
    segment_tree_visit(to, grown(box_of_segment(edge), limit), add_breaks, &all);
    qsort(all.shares, all.count, sizeof *all.shares, compare_shares);
    for (size_t i = 1; i < all.count; i++) {
        const long double between = (all.shares[i - 1] + all.shares[i]) / 2;
        greatest = fmax(greatest, nearest_in(to, along(edge, between)).distance);
        greatest = fmax(greatest, nearest_in(to, along(edge, all.shares[i])).distance);
    }
    arena_release(&all.memory);
    return greatest;
}

/* The greatest distance from a point of the first edges to the nearest of the second, whose tree
 * must be built. Once that is beyond the limit, it may be less than the greatest. */
static double deviation_of_edges(segment_tree from, const segment_tree *to, double limit) {
    double greatest = 0;
    for (size_t i = 0; i < from.count && greatest <= limit; i++)
        greatest = fmax(greatest, deviation_of_edge(&from.items[i], to, limit));
    return greatest;
}

const char *fault_of_error(arena *memory, leniency allowed, double error, verdict *result) {
    verdict_error(result, error);
    return error <= allowed.distance
               ? NULL
               : arena_format(memory, "it is off by %.3g, and the slack is %.3g", error,
                              allowed.distance);
}

const char *fault_of_lines(arena *memory, leniency allowed, segment_tree exact_edges,
                           segment_tree given, verdict *result) {
    if (exact_edges.count == 0 || given.count == 0)
        return given.count ? "it should not be there" : exact_edges.count ? "it is missing" : NULL;
    segment_tree_build(memory, &exact_edges);
    segment_tree_build(memory, &given);
    const double error = fmax(deviation_of_edges(given, &exact_edges, allowed.distance),
                              deviation_of_edges(exact_edges, &given, allowed.distance));
    return fault_of_error(memory, allowed, error, result);
}

typedef struct area_checker {
    const nearlab_polygons *given;
    area_index exact_area, given_area;
    double margin;    /* a point that is nearer to an exact edge may be covered or not */
    size_t *shell_of; /* by ring */
    int *depths;      /* by shell: 1 inside it, less 1 for each of its holes */
} area_checker;

/* How many of the given polygons cover the point, or -1 if a hole takes what its shell lacks. */
static int cover_at(area_checker *c, nearlab_point p) {
    area_index_find_at(&c->given_area, p);
    const part_state *first = c->given_area.found, *end = first + c->given_area.found_count;
    for (const part_state *ring = first; ring < end; ring++)
        if (ring->holds_below)
            c->depths[c->shell_of[ring->first_ring]] +=
                c->given->rings[ring->first_ring].is_hole ? -1 : 1;
    int cover = 0;
    for (const part_state *ring = first; ring < end; ring++) {
        int *depth = &c->depths[c->shell_of[ring->first_ring]];
        cover = cover < 0 || *depth < 0 ? -1 : cover + *depth;
        *depth = 0;
    }
    return cover;
}

static const char *fault_at(arena *memory, area_checker *c, nearlab_point p) {
    if (!isfinite(size_of(p)) || nearest_in(&c->exact_area.edges, widened(p)).distance <= c->margin)
        return NULL;
    area_index_find_at(&c->exact_area, p);
    const bool is_inside = c->exact_area.found_count > 0;
    const int cover = cover_at(c, p);
    const char *fault = cover < 0   ? "a hole is outside its shell at"
                        : cover > 1 ? "its polygons overlap at"
                        : cover     ? "it should not cover"
                                    : "it lacks the area at";
    return cover == is_inside ? NULL : arena_format(memory, "%s (%.17g, %.17g)", fault, p.x, p.y);
}

static const char *fault_beside(arena *memory, area_checker *c, const segment *edge) {
    const long_point middle = along(edge, 0.5L);
    const long double x = (long double)edge->b.x - edge->a.x,
                      y = (long double)edge->b.y - edge->a.y;
    const char *fault = NULL;
    for (int side = -2; side <= 2 && !fault; side += 4) {
        const long double step = side * (long double)c->margin / hypotl(x, y);
        fault =
            fault_at(memory, c,
                     (nearlab_point){(double)(middle.x - step * y), (double)(middle.y + step * x)});
    }
    return fault;
}

/* The slack goes by the whole input. So that a small shape beside a huge one is still held to its
 * structure, the margin goes by the shape's own coordinates where that is less. */
static const char *fault_of_cover(arena *memory, leniency allowed, double error, area_checker *c) {
    const size_t rings = c->given->ring_count;
    c->shell_of = arena_allocate(memory, rings, sizeof *c->shell_of);
    c->depths = arena_allocate(memory, rings, sizeof *c->depths);
    for (size_t r = 0; r < rings; r++)
        c->shell_of[r] = r > 0 && c->given->rings[r].is_hole ? c->shell_of[r - 1] : r;
    const char *fault = NULL;
    for (size_t i = 0; i < c->exact_area.edges.count && !fault; i++) {
        const segment *edge = &c->exact_area.edges.items[i];
        const double size = fmax(size_of(edge->a), size_of(edge->b));
        c->margin =
            fmax(fmin(allowed.distance, allowed.share * size), fmax(2 * error, few_units_at(size)));
        fault = fault_beside(memory, c, edge);
    }
    return fault;
}

/* An exact corner that is farther than the slack from the given edges is part of a sliver. */
static void measure_corners(const area_checker *c, leniency allowed, verdict *result) {
    for (size_t i = 0; i < 2 * c->exact_area.edges.count; i++) {
        const segment *edge = &c->exact_area.edges.items[i / 2];
        const double gap =
            nearest_in(&c->given_area.edges, widened(i % 2 ? edge->b : edge->a)).distance;
        if (gap <= allowed.distance)
            verdict_error(result, gap);
        else
            verdict_note(result, "it lacks slivers that are thinner than the slack");
    }
}

static const char *fault_of_indexed_area(arena *memory, leniency allowed, area_checker *c,
                                         verdict *result) {
    if (c->exact_area.edges.count == 0 && c->given_area.edges.count > 0)
        return "it should not be there";
    const double error =
        deviation_of_edges(c->given_area.edges, &c->exact_area.edges, allowed.distance);
    const char *fault = fault_of_error(memory, allowed, error, result);
    fault = fault ? fault : fault_of_cover(memory, allowed, error, c);
    if (!fault)
        measure_corners(c, allowed, result);
    return fault;
}

const char *fault_of_area(arena *memory, exact *scratch, leniency allowed, segment_tree exact_edges,
                          const nearlab_polygons *given, verdict *result) {
    segment_tree_build(memory, &exact_edges);
    area_checker c = {.given = given,
                      .exact_area = area_index_of_edges(memory, scratch, exact_edges),
                      .given_area = area_index_of(memory, scratch, given, NULL)};
    return fault_of_indexed_area(memory, allowed, &c, result);
}
