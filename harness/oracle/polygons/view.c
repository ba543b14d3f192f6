/* The rays from the viewpoint through all vertices part the plane into sectors. Within one, the
 * same edge is the nearest throughout, and it is seen if it shows its inner side. */
#include "harness/oracle/polygons/view.h"

#include <stdlib.h>

typedef struct view {
    exact *scratch;
    nearlab_point eye;
    sector *sectors;
    size_t count;
    mpf_t products[2];
} view;

static int compare_rays(const void *left, const void *right, void *context) {
    const view *v = context;
    const nearlab_point a = ((const sector *)left)->ray, b = ((const sector *)right)->ray;
    const bool a_is_left = compare_by_xy(a, v->eye) < 0, b_is_left = compare_by_xy(b, v->eye) < 0;
    return a_is_left != b_is_left ? a_is_left - b_is_left : -exact_orient(v->scratch, v->eye, a, b);
}

static void list_sectors(arena *memory, view *v, point_set ring) {
    size_t rays = 0;
    v->sectors = arena_allocate(memory, ring.count, sizeof *v->sectors);
    for (size_t i = 0; i < ring.count; i++)
        if (compare_by_xy(ring.points[i], v->eye) != 0)
            v->sectors[rays++].ray = ring.points[i];
    qsort_r(v->sectors, rays, sizeof *v->sectors, compare_rays, v);
    for (size_t i = 0; i < rays; i++)
        if (i == 0 || compare_rays(&v->sectors[v->count - 1], &v->sectors[i], v) != 0)
            v->sectors[v->count++] = v->sectors[i];
}

static size_t sector_from(view *v, nearlab_point ray) {
    size_t before = 0;
    for (size_t left = v->count; left > 0; left /= 2)
        before += compare_rays(&v->sectors[before + left / 2], &(sector){ray}, v) < 0
                      ? (left + 1) / 2
                      : 0;
    return before;
}

/* The ray meets an edge at the edge's area with the eye, over the sum of the ray's areas with its
 * ends. */
static int compare_depths(view *v, nearlab_point ray, const segment *s, const segment *t) {
    exact *x = v->scratch;
    for (int i = 0; i < 2; i++) {
        const segment *own = i ? t : s, *other = i ? s : t;
        exact_area(x, x->lift, v->eye, other->a, ray);
        exact_area(x, x->minor, v->eye, ray, other->b);
        mpf_add(x->lift, x->lift, x->minor);
        exact_area(x, v->products[i], v->eye, own->a, own->b);
        mpf_mul(v->products[i], v->products[i], x->lift);
    }
    return mpf_cmp(v->products[0], v->products[1]);
}

static void block_by(view *v, nearlab_point from, nearlab_point to) {
    const int turn = exact_orient(v->scratch, v->eye, from, to);
    const segment edge = {turn > 0 ? from : to, turn > 0 ? to : from};
    if (turn == 0)
        return;
    for (size_t i = sector_from(v, edge.a), end = sector_from(v, edge.b); i != end;
         i = (i + 1) % v->count) {
        sector *s = &v->sectors[i];
        const int order = s->is_blocked ? compare_depths(v, s->ray, &edge, &s->nearest) : -1;
        if ((order ? order
                   : compare_depths(v, v->sectors[(i + 1) % v->count].ray, &edge, &s->nearest)) < 0)
            *s = (sector){s->ray, true, turn > 0, edge};
    }
}

static bool are_alike(const sector *s, const sector *t) {
    return s->shows_inside == t->shows_inside &&
           (!s->shows_inside || compare_edges(&s->nearest, &t->nearest) == 0);
}

sector_list sectors_seen(arena *memory, exact *scratch, point_set ring, nearlab_point eye) {
    view v = {.scratch = scratch, .eye = eye};
    mpf_init2(v.products[0], EXACT_BITS);
    mpf_init2(v.products[1], EXACT_BITS);
    list_sectors(memory, &v, ring);
    for (size_t i = 0; i < ring.count; i++)
        block_by(&v, ring.points[i], ring.points[(i + 1) % ring.count]);
    mpf_clears(v.products[0], v.products[1], NULL);
    sector_list joined = {0};
    for (size_t i = 0; i < v.count; i++)
        if (!are_alike(&v.sectors[(i ? i : v.count) - 1], &v.sectors[i]))
            *APPEND(memory, joined.items, joined.count) = v.sectors[i];
    return joined;
}
