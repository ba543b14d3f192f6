/* `fast`: drop the points that are plainly inside, then run the monotone chain on the rest
 * (monotone_chain_tmpl.h).
 *
 * Invariant: a dropped point has a point in each of its four open quadrants, so it is no corner.
 *
 * Akl and Toussaint, "A fast convex hull algorithm". */
#include "algos/core/sort.h"
#include "algos/hull/monotone_chain_tmpl.h"
#include "algos/spatial/box.h"

enum { SAMPLES = 15 };

/* The medians of a few points, which outliers do not move. */
static nl_point centre_of(const nl_point *points, nl_index count) {
    nl_entry sample[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        sample[i] = (nl_entry){points[i * count / SAMPLES], (nl_index)i};
    nl_select_entry(sample, SAMPLES, SAMPLES / 2, NL_X);
    const double x = sample[SAMPLES / 2].at.x;
    nl_select_entry(sample, SAMPLES, SAMPLES / 2, NL_Y);
    return (nl_point){x, sample[SAMPLES / 2].at.y};
}

/* Between the four points that span the largest box with the centre, one in each of its quadrants.
 * Whatever is strictly inside has one of them in each of its own, however rounding chose them. */
static nl_box inner_box(const nl_point *points, nl_index count) {
    enum { SOUTH_WEST, SOUTH_EAST, NORTH_WEST, NORTH_EAST, QUADRANTS };
    const nl_point centre = centre_of(points, count);
    nl_point outer[QUADRANTS] = {points[0], points[0], points[0], points[0]};
    double largest[QUADRANTS] = {-1, -1, -1, -1};
    for (const nl_point *p = points; p < points + count; p++) {
        const int quadrant = (p->x > centre.x) * SOUTH_EAST + (p->y > centre.y) * NORTH_WEST;
        const double area = fabs((p->x - centre.x) * (p->y - centre.y));
        if (area > largest[quadrant]) {
            largest[quadrant] = area;
            outer[quadrant] = *p;
        }
    }
    return (nl_box){{nl_max(outer[SOUTH_WEST].x, outer[NORTH_WEST].x),
                     nl_max(outer[SOUTH_WEST].y, outer[SOUTH_EAST].y)},
                    {nl_min(outer[SOUTH_EAST].x, outer[NORTH_EAST].x),
                     nl_min(outer[NORTH_WEST].y, outer[NORTH_EAST].y)}};
}

enum { STRIPS = 256 };

typedef struct heights {
    double low, high;
} heights;

static heights spanning(heights a, heights b) {
    return (heights){nl_min(a.low, b.low), nl_max(a.high, b.high)};
}

/* Rounding is monotonic, so a point of a lower strip is strictly to the left. */
static size_t strip_of(double x, double left, double scale) {
    return (size_t)nl_min(nl_max((x / 2 - left / 2) * scale, 0), STRIPS - 1);
}

/* The inner box may be empty, as for a thin band along a diagonal. This drops each point that has a
 * higher and a lower one among the vertical strips on both its sides. Returns how many are left. */
static nl_index drop_by_strips(nl_entry *entries, nl_index count) {
    double left = HUGE_VAL, right = -HUGE_VAL;
    for (nl_index i = 0; i < count; i++) {
        left = nl_min(left, entries[i].at.x);
        right = nl_max(right, entries[i].at.x);
    }
    const double scale = nl_min(STRIPS / (right / 2 - left / 2), DBL_MAX);
    const heights none = {HUGE_VAL, -HUGE_VAL};
    heights own[STRIPS], inner[STRIPS], seen = none;
    for (size_t s = 0; s < STRIPS; s++)
        own[s] = none;
    for (nl_index i = 0; i < count; i++) {
        heights *strip = &own[strip_of(entries[i].at.x, left, scale)];
        *strip = spanning(*strip, (heights){entries[i].at.y, entries[i].at.y});
    }
    for (size_t s = 0; s < STRIPS; seen = spanning(seen, own[s++]))
        inner[s] = seen;
    seen = none;
    for (size_t s = STRIPS; s-- > 0; seen = spanning(seen, own[s]))
        inner[s] = (heights){nl_max(inner[s].low, seen.low), nl_min(inner[s].high, seen.high)};
    nl_index kept = 0;
    for (nl_index i = 0; i < count; i++) {
        const nl_point p = entries[i].at;
        const heights around = inner[strip_of(p.x, left, scale)];
        entries[kept] = entries[i];
        kept += (p.y <= around.low) | (p.y >= around.high);
    }
    return kept;
}

static nl_entry *candidates(nl_memory *memory, const nl_point *points, nl_index *count) {
    const nl_index all = *count;
    nl_entry *entries = nl_allocate(memory, all, sizeof *entries);
    *count = 0;
    if (!entries || all == 0)
        return entries;
    const nl_box inner = inner_box(points, all);
    for (nl_index i = 0; i < all; i++)
        if (!nl_box_surrounds(inner, (nl_box){points[i], points[i]}))
            entries[(*count)++] = (nl_entry){points[i], i};
    if (*count > STRIPS)
        *count = drop_by_strips(entries, *count);
    return entries;
}

static nearlab_status solve_hull(nl_job *job, const nl_hull_request *request) {
    return find_hull(job, request, candidates);
}

static nearlab_status solve_diameter(nl_job *job, const nl_diameter_request *request) {
    return find_diameter(job, request, candidates);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the monotone chain, after dropping the points that are plainly inside",
    .solvers = {NL_SOLVES(hull, solve_hull), NL_SOLVES(diameter, solve_diameter)},
};
