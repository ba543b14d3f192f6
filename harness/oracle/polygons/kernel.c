/* The kernel is what is left of a polygon's box when each edge has cut off what is right of it. */
#include "harness/oracle/polygons/shapes.h"

#include <math.h>
#include <stdlib.h>

enum { FORWARD, BACK };

/* Of a convex polygon, counter-clockwise. */
typedef struct corner {
    rational_point at;
    size_t next[2];
} corner;

typedef struct clipper {
    corner *corners;
    size_t made, current;
    segment edge; /* from a to b, in any direction */
    mpq_t sides[2];
} clipper;

static void measure(clipper *c, int slot, size_t which) {
    rational_area(c->sides[slot], c->edge.a, c->edge.b, &c->corners[which].at);
}

static void link_corners(clipper *c, size_t from, size_t to) {
    c->corners[from].next[FORWARD] = to;
    c->corners[to].next[BACK] = from;
}

/* On a convex polygon, going downhill ends at the corner that is furthest right. */
static void go_downhill(clipper *c, int direction) {
    measure(c, 0, c->current);
    for (size_t next; measure(c, 1, next = c->corners[c->current].next[direction]),
                      mpq_cmp(c->sides[1], c->sides[0]) < 0;
         c->current = next)
        mpq_swap(c->sides[0], c->sides[1]);
}

/* The first corner that stays in that direction, and the one on the edge's line, which may be new.
 * False if none stays. */
static bool find_cut(clipper *c, int direction, size_t *stays, size_t *cut) {
    size_t goes = c->current;
    measure(c, 0, goes);
    for (; measure(c, 1, *stays = c->corners[goes].next[direction]), mpq_sgn(c->sides[1]) < 0;
         goes = *stays) {
        if (*stays == c->current)
            return false;
        mpq_swap(c->sides[0], c->sides[1]);
    }
    *cut = mpq_sgn(c->sides[1]) == 0 ? *stays : c->made++;
    if (*cut != *stays) {
        rational_init(&c->corners[*cut].at);
        rational_zero_between(&c->corners[*cut].at, &c->corners[goes].at, c->sides[0],
                              &c->corners[*stays].at, c->sides[1]);
    }
    return true;
}

/* False if nothing is left. */
static bool clip(clipper *c) {
    go_downhill(c, FORWARD);
    go_downhill(c, BACK);
    if (mpq_sgn(c->sides[0]) >= 0)
        return true;
    size_t stays[2], cuts[2];
    if (!find_cut(c, FORWARD, &stays[FORWARD], &cuts[FORWARD]) ||
        !find_cut(c, BACK, &stays[BACK], &cuts[BACK]))
        return false;
    if (rational_compare(&c->corners[cuts[BACK]].at, &c->corners[cuts[FORWARD]].at) == 0)
        cuts[BACK] = cuts[FORWARD];
    if (cuts[BACK] != stays[BACK])
        link_corners(c, stays[BACK], cuts[BACK]);
    if (cuts[FORWARD] != stays[FORWARD])
        link_corners(c, cuts[FORWARD], stays[FORWARD]);
    if (cuts[BACK] != cuts[FORWARD] || cuts[BACK] == stays[BACK])
        link_corners(c, cuts[BACK], cuts[FORWARD]);
    c->current = cuts[FORWARD];
    return true;
}

/* Only to keep the walks short. */
static int compare_directions(const void *left, const void *right) {
    const segment *s = left, *t = right;
    const double u = atan2(s->b.y / 2 - s->a.y / 2, s->b.x / 2 - s->a.x / 2),
                 v = atan2(t->b.y / 2 - t->a.y / 2, t->b.x / 2 - t->a.x / 2);
    return (u > v) - (u < v);
}

static void expect_kernel(shape_checker *shapes, const clipper *c, nearlab_index feature,
                          nearlab_index position) {
    nearlab_point low = rational_rounded(&c->corners[c->current].at), high = low;
    size_t at = c->current;
    do {
        const size_t next = c->corners[at].next[FORWARD];
        const nearlab_point p = rational_rounded(&c->corners[next].at);
        low = compare_by_xy(p, low) < 0 ? p : low;
        high = compare_by_xy(p, high) > 0 ? p : high;
        expect_edge(shapes, &c->corners[at].at, &c->corners[next].at);
        at = next;
    } while (at != c->current);
    if (shapes->edges.count > 2)
        expect_shape(shapes, feature, position);
    else
        expect_line(shapes, feature, position, low, high);
}

static void check_polygon(shape_checker *shapes, const nearlab_polygons *polygon,
                          nearlab_index position) {
    arena memory = {0};
    const point_set ring = corners_of(&memory, &shapes->scratch, polygon);
    segment *edges = arena_allocate(&memory, ring.count, sizeof *edges);
    for (size_t i = 0; i < ring.count; i++)
        edges[i] = (segment){ring.points[i], ring.points[(i + 1) % ring.count]};
    qsort(edges, ring.count, sizeof *edges, compare_directions);
    clipper c = {arena_allocate(&memory, 4 + 2 * ring.count, sizeof(corner))};
    mpq_inits(c.sides[0], c.sides[1], NULL);
    const nearlab_box box = box_of_rings(polygon);
    for (; c.made < 4; c.made++) {
        rational_init(&c.corners[c.made].at);
        rational_set(&c.corners[c.made].at, (nearlab_point){c.made % 3 ? box.high.x : box.low.x,
                                                            c.made / 2 ? box.high.y : box.low.y});
        link_corners(&c, c.made, (c.made + 1) % 4);
    }
    bool has_remainder = true;
    for (size_t i = 0; has_remainder && i < ring.count; i++) {
        c.edge = edges[i];
        has_remainder = clip(&c);
    }
    if (has_remainder)
        expect_kernel(shapes, &c, polygon->rings->feature, position);
    for (size_t i = 0; i < c.made; i++)
        rational_clear(&c.corners[i].at);
    mpq_clears(c.sides[0], c.sides[1], NULL);
    arena_release(&memory);
}

verdict oracle_kernels(const nearlab_polygons *polygons, shape_list given) {
    shape_checker shapes;
    shape_checker_init(&shapes, given);
    nearlab_index position = 0;
    for (size_t first = 0; first < polygons->ring_count; first++) {
        const nearlab_polygons polygon = rings_from(polygons, first, false);
        check_polygon(&shapes, &polygon, position = position_after(polygons, first, position));
    }
    return shape_checker_finish(&shapes);
}
