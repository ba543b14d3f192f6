/* The rays from the viewpoint through all vertices part the plane into sectors. Within one, the
 * same edge is the nearest throughout, and it is seen if it shows its inner side.
 *
 * Edges do not cross, so of two that span the same run of sectors, one is the nearer throughout. A
 * tree halves the sectors. Each edge is offered to the few nodes that make up its run, and each
 * node then offers its nearest to its halves. */
#include "harness/oracle/polygons/view.h"

#include <stdlib.h>

typedef struct view {
    exact *scratch;
    nearlab_point eye;
    sector *sectors;
    size_t count;
    sector *nodes; /* node k has the halves 2k and 2k + 1 */
    mpf_t products[2];
} view;

static int compare_rays(const void *left, const void *right, void *context) {
    const view *v = context;
    return compare_around(v->scratch, v->eye, ((const sector *)left)->ray,
                          ((const sector *)right)->ray);
}

static void list_sectors(arena *memory, view *v, const point_set *rings, size_t ring_count) {
    size_t rays = 0;
    for (const point_set *ring = rings; ring < rings + ring_count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            if (compare_by_xy(ring->points[i], v->eye) != 0)
                *APPEND(memory, v->sectors, rays) = (sector){.ray = ring->points[i]};
    if (rays == 0)
        return;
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

/* A node, and its sectors. */
typedef struct run {
    size_t node, first, end;
} run;

static run half_of(run whole, bool is_second) {
    const size_t middle = (whole.first + whole.end) / 2;
    return (run){.node = 2 * whole.node + is_second,
                 .first = is_second ? middle : whole.first,
                 .end = is_second ? whole.end : middle};
}

/* The blocker spans the whole run. */
static void offer(view *v, run to, const sector *blocker) {
    sector *own = &v->nodes[to.node];
    int order = own->is_blocked
                    ? compare_depths(v, v->sectors[to.first].ray, &blocker->nearest, &own->nearest)
                    : -1;
    if (order == 0)
        order =
            compare_depths(v, v->sectors[to.end % v->count].ray, &blocker->nearest, &own->nearest);
    if (order < 0)
        *own = *blocker;
}

static void offer_between(view *v, run to, size_t first, size_t end, const sector *blocker) {
    if (first <= to.first && to.end <= end) {
        offer(v, to, blocker);
    } else if (first < to.end && to.first < end) {
        offer_between(v, half_of(to, false), first, end, blocker);
        offer_between(v, half_of(to, true), first, end, blocker);
    }
}

static void block_by(view *v, nearlab_point from, nearlab_point to) {
    const int turn = exact_orient(v->scratch, v->eye, from, to);
    if (turn == 0)
        return;
    const sector blocker = {.is_blocked = true,
                            .shows_inside = turn > 0,
                            .nearest = {turn > 0 ? from : to, turn > 0 ? to : from}};
    const size_t first = sector_from(v, blocker.nearest.a), end = sector_from(v, blocker.nearest.b);
    const run all = {.node = 1, .end = v->count};
    offer_between(v, all, first, first < end ? end : v->count, &blocker);
    if (end < first)
        offer_between(v, all, 0, end, &blocker);
}

static void hand_down(view *v, run from) {
    sector *own = &v->nodes[from.node];
    if (from.end - from.first == 1) {
        own->ray = v->sectors[from.first].ray;
        v->sectors[from.first] = *own;
        return;
    }
    for (int i = 0; i < 2; i++) {
        if (own->is_blocked)
            offer(v, half_of(from, i), own);
        hand_down(v, half_of(from, i));
    }
}

static bool are_alike(const sector *s, const sector *t) {
    return s->shows_inside == t->shows_inside &&
           (!s->shows_inside || compare_edges(&s->nearest, &t->nearest) == 0);
}

sector_list sectors_seen(arena *memory, exact *scratch, const point_set *rings, size_t ring_count,
                         nearlab_point eye) {
    view v = {.scratch = scratch, .eye = eye};
    mpf_init2(v.products[0], EXACT_BITS);
    mpf_init2(v.products[1], EXACT_BITS);
    list_sectors(memory, &v, rings, ring_count);
    v.nodes = arena_allocate(memory, 4 * v.count, sizeof *v.nodes);
    for (const point_set *ring = rings; ring < rings + ring_count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            block_by(&v, ring->points[i], ring->points[(i + 1) % ring->count]);
    if (v.count > 0)
        hand_down(&v, (run){.node = 1, .end = v.count});
    mpf_clears(v.products[0], v.products[1], NULL);
    sector_list joined = {0};
    for (size_t i = 0; i < v.count; i++)
        if (!are_alike(&v.sectors[(i ? i : v.count) - 1], &v.sectors[i]))
            *APPEND(memory, joined.items, joined.count) = v.sectors[i];
    return joined;
}
