/* A ray from each query, through the polygons whose boxes hold it. */
#include "harness/oracle/oracle.h"
#include "harness/oracle/rings.h"

#include <math.h>
#include <stdlib.h>

typedef struct polygon {
    nearlab_index feature;
    bool is_inside, is_on_boundary;
} polygon;

typedef struct locator {
    arena memory;
    const nearlab_polygons *all;
    polygon *polygons;         /* at the position of each shell */
    size_t *shell_of;          /* by ring */
    segment_tree edges, boxes; /* a box is its diagonal, and belongs to its polygon */
    polygon **near;
    size_t near_count;
    double least_y;
} locator;

static void build_trees(locator *l) {
    const size_t rings = l->all->ring_count;
    l->polygons = arena_allocate(&l->memory, rings, sizeof *l->polygons);
    l->shell_of = arena_allocate(&l->memory, rings, sizeof *l->shell_of);
    l->near = arena_allocate(&l->memory, rings, sizeof *l->near);
    for (size_t first = 0, r = 0; first < rings; first = r) {
        const nearlab_polygons own = rings_from(l->all, first, false);
        const nearlab_box box = box_of_rings(&own);
        l->polygons[first].feature = own.rings->feature;
        add_edge(&l->memory, &l->boxes, box.low, box.high, &l->polygons[first]);
        for (; r < first + own.ring_count; r++)
            l->shell_of[r] = first;
    }
    l->edges = edges_of(&l->memory, l->all);
    segment_tree_build(&l->memory, &l->edges);
    segment_tree_build(&l->memory, &l->boxes);
}

static void note_box(void *context, const segment *diagonal) {
    locator *l = context;
    polygon *p = l->near[l->near_count++] =
        l->polygons + ((const polygon *)diagonal->owner - l->polygons);
    p->is_inside = p->is_on_boundary = false;
    l->least_y = fmin(l->least_y, diagonal->a.y);
}

static void note_edge(void *context, const segment *edge, int side) {
    const locator *l = context;
    polygon *p = &l->polygons[l->shell_of[(const nearlab_ring *)edge->owner - l->all->rings]];
    p->is_inside ^= side > 0;
    p->is_on_boundary |= side == 0;
}

static int compare_features(const void *left, const void *right) {
    const polygon *a = *(polygon *const *)left, *b = *(polygon *const *)right;
    return (a->feature > b->feature) - (a->feature < b->feature);
}

/* Whether the rows are just those of the polygons that are near. */
static bool are_right(const locator *l, const nearlab_location *rows, size_t count) {
    size_t row = 0;
    for (size_t i = 0; i < l->near_count;) {
        const nearlab_index feature = l->near[i]->feature;
        bool is_inside = false, is_on_boundary = false;
        for (; i < l->near_count && l->near[i]->feature == feature; i++) {
            is_inside |= l->near[i]->is_inside && !l->near[i]->is_on_boundary;
            is_on_boundary |= l->near[i]->is_on_boundary;
        }
        if (!is_inside && !is_on_boundary)
            continue;
        if (row == count || rows[row].feature != feature || rows[row].is_on_boundary != !is_inside)
            return false;
        row++;
    }
    return row == count;
}

verdict oracle_locations(const nearlab_polygons *polygons, const point_set *queries,
                         const nearlab_location *rows, size_t count) {
    verdict result = {0};
    locator l = {.all = polygons};
    build_trees(&l);
    rational_point start;
    rational_init(&start);
    size_t end = 0;
    for (size_t q = 0, first = 0; q < queries->count; q++, first = end) {
        const nearlab_point p = queries->points[q];
        l.near_count = 0;
        l.least_y = p.y;
        segment_tree_visit(&l.boxes, (nearlab_box){p, p}, note_box, &l);
        rational_set(&start, p);
        cast_ray(&l.edges, &start, l.least_y, note_edge, &l);
        qsort(l.near, l.near_count, sizeof *l.near, compare_features);
        while (end < count && rows[end].query == q)
            end++;
        if (!are_right(&l, rows + first, end - first))
            verdict_wrong_row(&result, q,
                              "query %zu, at (%.17g, %.17g), has other features or boundaries", q,
                              p.x, p.y);
    }
    if (end < count)
        verdict_wrong(&result, "row %zu is out of order, or of no query", end);
    rational_clear(&start);
    arena_release(&l.memory);
    return result;
}
