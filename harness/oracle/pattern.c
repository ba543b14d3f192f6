/* The statistics are worked out again from their definitions, in long doubles. A distance that is
 * within rounding of a radius may count on either side of it. */
#include "harness/oracle/disc_search.h"
#include "harness/oracle/oracle.h"
#include "harness/oracle/window.h"

#include <math.h>
#include <stdlib.h>

#define ROUNDING 1e-15L
#define TOLERANCE 1e-9L
/* Where a circle nearly touches a side, its weight keeps only half of the digits. */
#define TOLERANCE_OF_K 1e-6L

typedef struct bounds {
    long double least, most;
} bounds;

typedef struct checker {
    const pattern_claim *claim;
    polygon_window *polygons; /* null for a rectangle */
    double *margins;          /* by point: the distance to the window's edge */
    const place *centre;
    bounds *weights; /* by radius */
    verdict result;
} checker;

static long double distance_between(nearlab_point a, nearlab_point b) {
    return hypotl((long double)a.x - b.x, (long double)a.y - b.y);
}

static bounds is_at_most(long double value, long double limit) {
    return (bounds){value * (1 + ROUNDING) <= limit, value <= limit * (1 + ROUNDING)};
}

static void expect(checker *c, const char *name, double given, bounds right,
                   long double tolerance) {
    if (!(given >= right.least * (1 - tolerance) - 0x1p-1070L &&
          given <= right.most * (1 + tolerance) + 0x1p-1070L))
        verdict_wrong(&c->result, "%s is %.12g, not %.12Lg", name, given, right.least);
}

static void expect_value(checker *c, const char *name, double given, long double right) {
    expect(c, name, given, (bounds){right, right}, TOLERANCE);
}

static int compare_angles(const void *left, const void *right) {
    const long double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

/* The lines of the window's sides cut the circle into arcs, each wholly inside or outside. */
static long double share_inside(nearlab_box window, nearlab_point centre, long double radius) {
    const long double margins[] = {
        (long double)window.high.x - centre.x, (long double)window.high.y - centre.y,
        (long double)centre.x - window.low.x, (long double)centre.y - window.low.y};
    long double cuts[10] = {0, 2 * M_PIl}, inside = 0;
    size_t count = 2;
    for (int i = 0; i < 8; i++)
        if (margins[i % 4] < radius)
            cuts[count++] =
                fmodl((4 + i % 4) * M_PI_2l + (i < 4 ? 1 : -1) * acosl(margins[i % 4] / radius),
                      2 * M_PIl);
    if (count == 2)
        return 1;
    qsort(cuts, count, sizeof *cuts, compare_angles);
    for (size_t i = 1; i < count; i++) {
        const long double middle = (cuts[i - 1] + cuts[i]) / 2, x = radius * cosl(middle),
                          y = radius * sinl(middle);
        if (x <= margins[0] && y <= margins[1] && -x <= margins[2] && -y <= margins[3])
            inside += cuts[i] - cuts[i - 1];
    }
    return inside / (2 * M_PIl);
}

static bool add_pairs(void *context, const place *found, bool on_boundary) {
    const checker *c = context;
    const long double distance = distance_between(c->centre->at, found->at);
    const long double share = !c->polygons ? share_inside(c->claim->window, c->centre->at, distance)
                              : distance > 0 ? window_share(c->polygons, c->centre->at, distance)
                                             : 1;
    const long double weight =
        (long double)c->centre->count * (found->count - (found == c->centre)) / fmaxl(share, 0.01L);
    for (size_t i = 0; i < c->claim->radius_count; i++) {
        const bounds counts = is_at_most(distance, c->claim->radii[i]);
        c->weights[i].least += counts.least * weight;
        c->weights[i].most += counts.most * weight;
    }
    return true;
}

static void check_k(checker *c, const point_set *set, long double area) {
    const pattern_claim *claim = c->claim;
    arena memory = {0};
    disc_search search;
    disc_search_init(&search, &memory, set, (metric_space){0});
    c->weights = arena_allocate(&memory, claim->radius_count, sizeof *c->weights);
    const length reach =
        length_of_radius(&search.ruler, 1.001 * claim->radii[claim->radius_count - 1]);
    for (c->centre = search.all.items; c->centre < search.all.items + search.all.count;
         c->centre++) {
        disc_around(&search, place_coordinates(&search.all, c->centre), reach);
        disc_visit(&search, add_pairs, c);
    }
    const long double factor = area / set->count / (set->count - 1);
    for (size_t i = 0; i < claim->radius_count; i++)
        expect(c, "K at some radius", claim->k[i],
               (bounds){factor * c->weights[i].least, factor * c->weights[i].most}, TOLERANCE_OF_K);
    disc_search_clear(&search);
    arena_release(&memory);
}

static double margin_of(const checker *c, nearlab_point p) {
    const pattern_claim *claim = c->claim;
    if (c->polygons)
        return window_margin(c->polygons, p, 2 * claim->radii[claim->radius_count - 1]);
    return fmin(fmin(p.x - claim->window.low.x, claim->window.high.x - p.x),
                fmin(p.y - claim->window.low.y, claim->window.high.y - p.y));
}

static void check_g(checker *c, const point_set *set, const long double *distances,
                    size_t position) {
    /* The distance to a slanted edge is rounded in the size of that edge. */
    const long double slack = c->polygons ? ROUNDING * c->polygons->perimeter : 0;
    const double radius = c->claim->radii[position], given = c->claim->g[position];
    bounds counted = {0, 0}, with_neighbour = {0, 0};
    for (size_t i = 0; i < set->count; i++) {
        const bounds is_far_inside = {is_at_most(radius, fmaxl(c->margins[i] - slack, 0)).least,
                                      is_at_most(radius, c->margins[i] + slack).most};
        const bounds has_neighbour = is_at_most(distances[i], radius);
        counted = (bounds){counted.least + is_far_inside.least, counted.most + is_far_inside.most};
        with_neighbour.least += is_far_inside.least * has_neighbour.least;
        with_neighbour.most += is_far_inside.most * has_neighbour.most;
    }
    if (!isnan(given) || counted.least > 0)
        expect(c, "G at some radius", given,
               (bounds){with_neighbour.least / counted.most,
                        counted.least > 0 ? with_neighbour.most / counted.least : 1},
               TOLERANCE);
}

verdict oracle_pattern(const point_set *set, const nearlab_index *nearest,
                       const pattern_claim *claim) {
    checker c = {.claim = claim, .result = oracle_ann(set, (metric_space){0}, nearest, NULL)};
    if (c.result.wrong)
        return c.result;
    arena memory = {0};
    long double *distances = arena_allocate(&memory, set->count, sizeof *distances);
    long double total = 0, least = HUGE_VALL, greatest = 0;
    for (size_t i = 0; i < set->count; i++) {
        total += distances[i] = distance_between(set->points[i], set->points[nearest[i]]);
        least = fminl(least, distances[i]);
        greatest = fmaxl(greatest, distances[i]);
    }
    const long double n = set->count,
                      width = (long double)claim->window.high.x - claim->window.low.x,
                      height = (long double)claim->window.high.y - claim->window.low.y;
    exact scratch;
    exact_init(&scratch);
    polygon_window polygons;
    if (claim->polygons) {
        polygons = window_of(&memory, &scratch, claim->polygons);
        c.polygons = &polygons;
    }
    const long double area = c.polygons ? polygons.area : width * height;
    const long double perimeter = c.polygons ? polygons.perimeter : 2 * (width + height);
    const long double random_total = sqrtl(n * area) / 2;
    const nearlab_pattern_summary *given = &claim->summary;
    expect_value(&c, "the density", given->density, n / area);
    expect_value(&c, "the least distance", given->least_distance, least);
    expect_value(&c, "the mean distance", given->mean_distance, total / n);
    expect_value(&c, "the greatest distance", given->greatest_distance, greatest);
    expect_value(&c, "Clark and Evans's ratio", given->clark_evans, total / random_total);
    expect_value(&c, "Donnelly's ratio", given->clark_evans_donnelly,
                 total / (random_total + (0.0514L + 0.0412L / sqrtl(n)) * perimeter));
    c.margins = arena_allocate(&memory, set->count, sizeof *c.margins);
    for (size_t i = 0; i < set->count && claim->radius_count > 0; i++)
        c.margins[i] = margin_of(&c, set->points[i]);
    for (size_t i = 0; i < claim->radius_count; i++)
        check_g(&c, set, distances, i);
    if (claim->radius_count > 0)
        check_k(&c, set, area);
    exact_clear(&scratch);
    arena_release(&memory);
    return c.result;
}
