/* In a simple polygon, a path that is taut at each bend is the shortest. Elsewhere Dijkstra's
 * algorithm looks for a shorter one, over the sectors in which a path can bend or pass. */
#include "harness/oracle/paths/floor.h"
#include "harness/oracle/paths/line.h"
#include "harness/oracle/rough.h"

#include <stdlib.h>

enum { UNSURE_BITS = 64 };

typedef struct node {
    const junction *at;
    size_t sector; /* SIZE_MAX for all that are floor, at a pinch or at the start */
    bool must_be_tangent;
    bool is_settled;
    long double rough, to_goal;
    mpfr_t length; /* infinite until it is reached */
} node;

typedef struct search {
    walked_floor *floor;
    const path_claim *claim;
    node *nodes;
    size_t count;
    long double rough_bound; /* no longer route is of interest */
    mpfr_t trial;
} search;

static void list_nodes(search *s) {
    walked_floor *f = s->floor;
    point_set points = {0};
    for (size_t i = 0; i < 2 * f->obstacles.count; i++)
        *APPEND(&f->memory, points.points, points.count) =
            i % 2 ? f->obstacles.items[i / 2].b : f->obstacles.items[i / 2].a;
    *APPEND(&f->memory, points.points, points.count) = s->claim->start;
    *APPEND(&f->memory, points.points, points.count) = s->claim->goal;
    const places all = places_of(&f->memory, &points);
    junction *junctions = arena_allocate(&f->memory, all.count, sizeof *junctions);
    for (size_t i = 0; i < all.count; i++) {
        const nearlab_point p = all.items[i].at;
        const bool is_start = !compare_by_xy(p, s->claim->start),
                   is_goal = !compare_by_xy(p, s->claim->goal);
        junctions[i] = junction_at(f, &f->memory, p, is_start);
        const bool is_one = is_start || junctions[i].is_pinch;
        for (size_t sector = 0; sector < (is_one ? 1 : junctions[i].sector_count); sector++)
            if (is_one || is_goal || is_wide_sector(f, &junctions[i], sector))
                *APPEND(&f->memory, s->nodes, s->count) =
                    (node){.at = &junctions[i],
                           .sector = is_one ? SIZE_MAX : sector,
                           .must_be_tangent = !is_one && !is_goal,
                           .rough = is_start ? 0 : HUGE_VALL,
                           .to_goal = rough_length(rough_way(p, s->claim->goal))};
    }
    for (node *n = s->nodes; n < s->nodes + s->count; n++) {
        mpfr_init2(n->length, mpfr_get_prec(s->trial));
        mpfr_set_ld(n->length, n->rough, MPFR_RNDN);
    }
}

static bool has_sector(const node *n, size_t sector) {
    return n->sector == SIZE_MAX ? n->at->is_floor[sector] : n->sector == sector;
}

/* Otherwise a path that bends there could be shortened. */
static bool is_tangent(const search *s, const node *n, nearlab_point p) {
    const junction *j = n->at;
    exact *x = &s->floor->scratch;
    return !n->must_be_tangent ||
           quick_orient(x, j->at, j->rays[n->sector], p) *
                   quick_orient(x, j->at, j->rays[(n->sector + 1) % j->ray_count], p) >=
               0;
}

static void try_step(search *s, const node *from, node *to) {
    const nearlab_point a = from->at->at, b = to->at->at;
    const long double rough = from->rough + rough_length(rough_way(a, b)),
                      least = rough * (1 - ROUGH_SHARE);
    if (from->at == to->at || least > to->rough || least + to->to_goal > s->rough_bound ||
        !is_tangent(s, from, b) || !is_tangent(s, to, a) || !is_open_step(s->floor, a, b))
        return;
    const sector_pair leaving = sectors_toward(s->floor, from->at, b),
                      arriving = sectors_toward(s->floor, to->at, a);
    if (!(has_sector(from, leaving.left) && has_sector(to, arriving.right)) &&
        !(has_sector(from, leaving.right) && has_sector(to, arriving.left)))
        return;
    add_length(s->trial, from->length, a, b);
    if (mpfr_less_p(s->trial, to->length)) {
        mpfr_swap(s->trial, to->length);
        to->rough = mpfr_get_ld(to->length, MPFR_RNDN);
    }
}

/* The first at the goal that is settled, or null. */
static const node *settle_up_to_goal(search *s) {
    for (;;) {
        node *next = NULL;
        for (node *n = s->nodes; n < s->nodes + s->count; n++)
            if (!n->is_settled && n->rough < HUGE_VALL &&
                (!next || n->rough < next->rough ||
                 (n->rough == next->rough && mpfr_less_p(n->length, next->length))))
                next = n;
        if (!next || !compare_by_xy(next->at->at, s->claim->goal))
            return next;
        next->is_settled = true;
        for (node *n = s->nodes; n < s->nodes + s->count; n++)
            if (!n->is_settled)
                try_step(s, next, n);
    }
}

static void check_by_search(walked_floor *f, const path_claim *claim, verdict *result) {
    search s = {.floor = f, .claim = claim};
    mpfr_t claimed;
    mpfr_inits2(precision_of_lengths(claim), s.trial, claimed, (mpfr_ptr)NULL);
    length_of_line(claimed, &claim->path);
    s.rough_bound =
        claim->path.count ? mpfr_get_ld(claimed, MPFR_RNDU) * (1 + ROUGH_SHARE) : HUGE_VALL;
    list_nodes(&s);
    const node *goal = settle_up_to_goal(&s);
    if (goal && claim->path.count == 0) {
        verdict_wrong(result, "there is a way, of length %.17Lg", goal->rough);
    } else if (goal) {
        mpfr_sub(s.trial, claimed, goal->length, MPFR_RNDN);
        mpfr_div_2si(claimed, claimed, mpfr_get_prec(claimed) - UNSURE_BITS, MPFR_RNDN);
        if (mpfr_greater_p(s.trial, claimed))
            verdict_wrong(result, "there is a way that is shorter by %.3Lg",
                          mpfr_get_ld(s.trial, MPFR_RNDN));
    } else if (claim->path.count > 0) {
        verdict_wrong(result, "the oracle's own search finds no way as short");
    }
    for (node *n = s.nodes; n < s.nodes + s.count; n++)
        mpfr_clear(n->length);
    mpfr_clears(s.trial, claimed, (mpfr_ptr)NULL);
}

static void check_in_simple_polygon(walked_floor *f, const path_claim *claim, verdict *result) {
    const nearlab_path *path = &claim->path;
    area_index_find_at(&f->area, claim->goal);
    if (path->count == 0 && f->area.found_count > 0)
        verdict_wrong(result, "there is a way, as the polygon holds the goal");
    for (size_t before = 0, here = 0, next = 1; next < path->count; next++) {
        const nearlab_point *at = path->corners;
        if (!compare_by_xy(at[here], at[next]))
            continue;
        if (before != here && !is_taut(f, at[before], at[here], at[next]))
            verdict_wrong(result, "the line can be shortened at (%.17g, %.17g)", at[here].x,
                          at[here].y);
        before = here;
        here = next;
    }
}

verdict oracle_shortest_path(const path_claim *claim, leniency allowed) {
    const nearlab_path *path = &claim->path;
    verdict result = {0};
    if (path->count > 0 && !check_line(claim, allowed, &result))
        return result;
    walked_floor f;
    floor_init(&f, claim);
    nearlab_point stop;
    if (path->count > 0 && !can_follow(&f, path->corners, path->count, &stop))
        verdict_wrong(&result, "the line leaves the floor or crosses a wall after (%.17g, %.17g)",
                      stop.x, stop.y);
    else if (is_simple_floor(&f))
        check_in_simple_polygon(&f, claim, &result);
    else
        check_by_search(&f, claim, &result);
    for (size_t i = 2; !allowed.is_foreign && i < path->count; i++)
        if (quick_orient(&f.scratch, path->corners[i - 2], path->corners[i - 1],
                         path->corners[i]) == 0)
            verdict_tie(&result, "the line passes straight through its corner %zu", i - 1);
    floor_clear(&f);
    return result;
}
