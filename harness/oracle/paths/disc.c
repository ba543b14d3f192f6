/* A disc has no way just if it does not fit at the start or at the goal, or a closed chain of
 * obstacles and of gaps below its diameter parts the two. Gaps are added to the obstacles from the
 * narrowest on, until they close such a chain. That gives the largest radius, and the chain is the
 * proof that no larger disc passes.
 *
 * The proof that this one does is that the gaps between neighbours in the Voronoi diagram are
 * enough: they close every chain that any gaps do. Edelsbrunner, "The union of balls and its dual
 * shape". */
#include "harness/oracle/diagrams/dual.h"
#include "harness/oracle/gap.h"
#include "harness/oracle/paths/line.h"
#include "harness/oracle/rational.h"
#include "harness/oracle/rough.h"

#include <float.h>
#include <stdlib.h>

/* From a point to the nearest place of a segment, and along that to its first end. */
typedef struct gap_link {
    nearlab_point from;
    segment to;
    double radius; /* the largest that passes between them */
} gap_link;

typedef struct checker {
    arena memory;
    exact scratch;
    squared_gap gap;
    const path_claim *claim;
    segment_tree obstacles;
    gap_link *links;
    size_t link_count;

    /* Disjoint sets of places. A way from one to its parent parts the start from the goal if it is
     * odd. */
    places vertices;
    size_t *parents;
    bool *is_odd;
} checker;

static void add_link(checker *c, nearlab_point from, witness_site to, double scale) {
    gap_link added = {{from.x / scale, from.y / scale},
                      {{to.from.x / scale, to.from.y / scale}, {to.to.x / scale, to.to.y / scale}}};
    gap_of_segment(&c->scratch, &c->gap, added.from, &added.to);
    added.radius = gap_rounded_down(&c->gap, 1);
    *APPEND(&c->memory, c->links, c->link_count) = added;
}

/* Two segments are nearest at an end of one. A segment's own ends are its neighbours, which links
 * them. */
static void list_links(checker *c, const checked_dual *dual) {
    const diagram_witness *d = dual->given;
    point_set points = {0};
    for (size_t edge = 0; edge < 4 * d->face_count; edge += edge % 4 == 2 ? 2 : 1) {
        const size_t own = site_of_edge(d, edge), other = site_of_edge(d, next_edge(edge));
        if (!own || !other || dual->is_frame[own] || dual->is_frame[other] ||
            (other < d->first_side && own > other))
            continue;
        add_link(c, d->sites[own].from, d->sites[other], d->scale);
        if (own >= d->first_side)
            add_link(c, d->sites[own].to, d->sites[other], d->scale);
        else if (is_end_edge(d, edge))
            add_link(c, d->sites[own].from,
                     (witness_site){d->sites[other].to, d->sites[other].from}, d->scale);
    }
    for (size_t site = 1; site < d->first_side; site++)
        *APPEND(&c->memory, points.points, points.count) =
            (nearlab_point){d->sites[site].from.x / d->scale, d->sites[site].from.y / d->scale};
    c->vertices = places_of(&c->memory, &points);
}

static int compare_links(const void *left, const void *right) {
    const gap_link *a = left, *b = right;
    return (a->radius > b->radius) - (a->radius < b->radius);
}

static void find_foot(rational_point *foot, nearlab_point p, const segment *s) {
    rational_point ends[2];
    mpq_t leads[2], square;
    mpq_inits(leads[0], leads[1], square, NULL);
    for (int i = 0; i < 2; i++) {
        rational_init(&ends[i]);
        rational_set(&ends[i], i ? s->b : s->a);
        rational_squared_distance(leads[i], &ends[i], p);
    }
    /* By the law of cosines, these become twice the dot products of b - a with a - p and with b -
     * p. */
    rational_squared_distance(square, &ends[0], s->b);
    mpq_sub(leads[1], leads[1], leads[0]);
    mpq_sub(leads[0], leads[1], square);
    mpq_add(leads[1], leads[1], square);
    if (mpq_sgn(leads[0]) >= 0 || mpq_sgn(leads[1]) <= 0)
        rational_set(foot, mpq_sgn(leads[0]) >= 0 ? s->a : s->b);
    else
        rational_zero_between(foot, &ends[0], leads[0], &ends[1], leads[1]);
    rational_clear(&ends[0]);
    rational_clear(&ends[1]);
    mpq_clears(leads[0], leads[1], square, NULL);
}

/* Whether it crosses the rays straight down from the start and from the goal an odd number of
 * times. */
static bool is_odd_link(const checker *c, const gap_link *l) {
    const nearlab_point origins[] = {c->claim->start, c->claim->goal};
    const double low = fmin(l->from.x, fmin(l->to.a.x, l->to.b.x)),
                 high = fmax(l->from.x, fmax(l->to.a.x, l->to.b.x));
    bool is_odd = false;
    for (int i = 0; i < 2; i++) {
        if (origins[i].x < low || origins[i].x > high)
            continue;
        rational_point way[4];
        for (int k = 0; k < 4; k++)
            rational_init(&way[k]);
        rational_set(&way[0], l->from);
        find_foot(&way[1], l->from, &l->to);
        rational_set(&way[2], l->to.a);
        rational_set(&way[3], origins[i]);
        for (int k = 0; k < 2; k++) {
            const bool starts_left = rational_compare(&way[k], &way[3]) < 0;
            is_odd ^= starts_left != (rational_compare(&way[k + 1], &way[3]) < 0) &&
                      (rational_orient(&way[k], &way[k + 1], &way[3]) > 0) == starts_left;
        }
        for (int k = 0; k < 4; k++)
            rational_clear(&way[k]);
    }
    return is_odd;
}

/* It halves the way, and adds its oddness. */
static size_t root_of(checker *c, nearlab_point p, bool *is_odd) {
    size_t at = (size_t)(place_at(&c->vertices, p) - c->vertices.items);
    for (; c->parents[at] != at; at = c->parents[at]) {
        c->is_odd[at] ^= c->is_odd[c->parents[at]];
        c->parents[at] = c->parents[c->parents[at]];
        *is_odd ^= c->is_odd[at];
    }
    return at;
}

/* That of the widest gap of the first chain that closes, or else the limit. No gap below the limit
 * passes through the start or the goal. */
static double radius_of_first_chain(checker *c, double limit) {
    c->parents = arena_allocate(&c->memory, c->vertices.count, sizeof *c->parents);
    c->is_odd = arena_allocate(&c->memory, c->vertices.count, sizeof *c->is_odd);
    for (size_t i = 0; i < c->vertices.count; i++)
        c->parents[i] = i;
    if (c->link_count > 0)
        qsort(c->links, c->link_count, sizeof *c->links, compare_links);
    for (const gap_link *l = c->links; l < c->links + c->link_count && l->radius < limit; l++) {
        bool is_odd = is_odd_link(c, l);
        const size_t a = root_of(c, l->from, &is_odd), b = root_of(c, l->to.a, &is_odd);
        if (a == b && is_odd)
            return l->radius;
        c->parents[a] = b;
        c->is_odd[a] = is_odd;
    }
    return limit;
}

static double clearance_of_ends(checker *c) {
    double least = HUGE_VAL;
    for (size_t i = 0; i < 2 * c->obstacles.count; i++) {
        gap_of_segment(&c->scratch, &c->gap, i % 2 ? c->claim->goal : c->claim->start,
                       &c->obstacles.items[i / 2]);
        least = fmin(least, gap_rounded_down(&c->gap, 0));
    }
    return least;
}

/* NaN if the witness is wrong. */
static double find_largest_radius(checker *c, map_segments all, const diagram_witness *given,
                                  verdict *result) {
    const double clearance = clearance_of_ends(c);
    if (all.count == 0 || clearance == 0)
        return clearance;
    const nearlab_box box = subtree_box(&c->obstacles, subtree_of_all(&c->obstacles));
    checked_dual dual;
    const char *fault = check_dual(&c->memory, given, all, box, &dual);
    real_release(dual.tape);
    if (fault) {
        verdict_wrong(result, "the diagram that was to be the witness is wrong: %s", fault);
        return (double)NAN;
    }
    list_links(c, &dual);
    return radius_of_first_chain(c, clearance);
}

typedef struct leg {
    exact *scratch;
    segment line;
    long double clearance;
} leg;

static void approach(void *context, const segment *obstacle) {
    leg *l = context;
    for (int i = 0; i < 4; i++) {
        const segment *own = i < 2 ? &l->line : obstacle, *other = i < 2 ? obstacle : &l->line;
        l->clearance = fminl(l->clearance, rough_distance(rough_of(i % 2 ? own->b : own->a),
                                                          rough_of(other->a), rough_of(other->b)));
    }
    if (segments_cross(l->scratch, &l->line, obstacle))
        l->clearance = 0;
}

static void check_clearance(checker *c, double radius, leniency allowed, verdict *result) {
    const nearlab_path *path = &c->claim->path;
    if (c->obstacles.count == 0)
        return;
    nearlab_box all = subtree_box(&c->obstacles, subtree_of_all(&c->obstacles));
    for (size_t i = 0; i < path->count; i++)
        all = box_joined(all, (nearlab_box){path->corners[i], path->corners[i]});
    const double largest = fmax(fmax(-all.low.x, all.high.x), fmax(-all.low.y, all.high.y));
    const double least = radius - fmax(fmax(0x1p-40 * largest, 4 * DBL_TRUE_MIN), allowed.distance);
    for (size_t i = 1; i < path->count && !result->wrong; i++) {
        leg l = {&c->scratch, segment_between(path->corners[i - 1], path->corners[i], NULL),
                 HUGE_VALL};
        const nearlab_box box = box_of_segment(&l.line);
        segment_tree_visit(&c->obstacles,
                           (nearlab_box){{box.low.x - radius, box.low.y - radius},
                                         {box.high.x + radius, box.high.y + radius}},
                           approach, &l);
        if (l.clearance < least)
            verdict_wrong(result,
                          "after (%.17g, %.17g) the line comes within %.17Lg of an obstacle",
                          path->corners[i - 1].x, path->corners[i - 1].y, l.clearance);
    }
}

verdict oracle_disc_path(const path_claim *claim, double radius, const diagram_witness *dual,
                         leniency allowed) {
    verdict result = {0};
    checker c = {.claim = claim};
    exact_init(&c.scratch);
    gap_init(&c.gap);
    const map_segments all = obstacles_of(&c.memory, claim);
    for (const nearlab_pair *pair = all.pairs; pair < all.pairs + all.count; pair++)
        *APPEND(&c.memory, c.obstacles.items, c.obstacles.count) =
            segment_between(all.points.points[pair->a], all.points.points[pair->b], NULL);
    segment_tree_build(&c.memory, &c.obstacles);
    const double largest = find_largest_radius(&c, all, dual, &result),
                 given = claim->path.largest_radius;
    if (claim->path.count == 0 && radius <= largest)
        verdict_wrong(&result, "there is a way for a radius of up to %.17g", largest);
    else if (claim->path.count > 0 && radius > largest)
        verdict_wrong(&result, "there is no way for a radius above %.17g", largest);
    else if (given != largest && (!allowed.is_foreign || fabs(given - largest) > allowed.distance))
        verdict_wrong(&result, "the largest radius is %.17g, not %.17g", largest, given);
    else if (claim->path.count > 0 && check_line(claim, allowed, &result))
        check_clearance(&c, radius, allowed, &result);
    gap_clear(&c.gap);
    exact_clear(&c.scratch);
    arena_release(&c.memory);
    return result;
}
