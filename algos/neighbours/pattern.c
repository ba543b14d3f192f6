#include "algos/neighbours/pattern.h"

#include "predicates/constructions/distance.h"
#include "predicates/constructions/metric_distance.h"

#include <float.h>

/* A subnormal distance has few digits, so ratios are taken between lengths times this. Nothing
 * overflows: width plus height is at most 2^900, and the nearest distances add up to a few times
 * that. */
#define SCALE 0x1p100

/* Where the distance is subnormal, the differences are exact and can be scaled first. */
static double scaled_distance(nl_point a, nl_point b, double distance) {
    if (distance >= DBL_MIN)
        return SCALE * distance;
    return nl_distance((nl_point){0, 0}, (nl_point){SCALE * (b.x - a.x), SCALE * (b.y - a.y)});
}

/* The position of the first radius that is at least that long; their count if none is. */
static size_t first_reaching(const nl_pattern *p, double length) {
    size_t first = 0;
    for (size_t left = p->radius_count; left > 0; left /= 2)
        first += p->radii[first + left / 2] < length ? (left + 1) / 2 : 0;
    return first;
}

/* Adds to the radii from `first` up to `end`. */
static void add_between(const nl_pattern *p, double *steps, size_t first, size_t end,
                        double amount) {
    if (first < end)
        steps[first] += amount;
    if (first < end && end < p->radius_count)
        steps[end] -= amount;
}

/* To the left, lower, right and upper side. */
typedef struct margins {
    double to[4], least;
} margins;

static margins margins_of(nl_box window, nl_point at) {
    margins m = {
        {at.x - window.low.x, at.y - window.low.y, window.high.x - at.x, window.high.y - at.y}};
    m.least = nl_min(nl_min(m.to[0], m.to[1]), nl_min(m.to[2], m.to[3]));
    return m;
}

static double note_margin(const nl_pattern *p, nl_index point) {
    if (!p->polygons)
        return margins_of(p->window, p->points[point]).least;
    const double most = p->radius_count > 0 ? 2 * p->radii[p->radius_count - 1] : 0;
    p->margins[point] = most > 0 ? nl_window_margin(p->polygons, p->points[point], most) : 0;
    return p->margins[point];
}

/* By the border method, a point counts only at the radii whose disc stays in the window. */
int nl_pattern_add_nearest(void *context, const nearlab_pair *pairs, size_t count) {
    nl_pattern *p = context;
    nearlab_pattern_summary *summary = &p->summary;
    for (const nearlab_pair *pair = pairs; pair < pairs + count; pair++) {
        const double distance = nl_distance(p->points[pair->a], p->points[pair->b]);
        summary->least_distance = pair->a ? nl_min(summary->least_distance, distance) : distance;
        summary->greatest_distance = nl_max(summary->greatest_distance, distance);
        p->scaled_total += scaled_distance(p->points[pair->a], p->points[pair->b], distance);
        const size_t end = first_reaching(p, nextafter(note_margin(p, pair->a), HUGE_VAL));
        add_between(p, p->far_inside, 0, end, 1);
        add_between(p, p->g, first_reaching(p, distance), end, 1);
    }
    return 0;
}

/* Each side cuts off an arc, and the arcs of two sides overlap if their corner is inside the
 * circle. */
static double share_in_box(margins m, double radius) {
    if (radius <= m.least)
        return 1;
    double half_arcs[4], outside = 0;
    for (int side = 0; side < 4; side++) {
        const double cosine = m.to[side] / radius;
        half_arcs[side] =
            cosine < 1 ? nl_angle_opposite(sqrt((1 - cosine) * (1 + cosine)), cosine) : 0;
    }
    for (int side = 0; side < 4; side++)
        outside +=
            2 * half_arcs[side] - nl_max(half_arcs[side] + half_arcs[(side + 1) % 4] - M_PI_2, 0);
    return 1 - outside / (2 * M_PI);
}

/* Of the circle about the first point through the second, how much lies in the window. */
static double share_of_circle(const nl_pattern *p, nearlab_pair pair, double distance) {
    const nl_point centre = p->points[pair.a];
    if (p->polygons)
        return distance <= p->margins[pair.a] ? 1 : nl_window_share(p->polygons, centre, distance);
    margins m = margins_of(p->window, centre);
    if (distance >= DBL_MIN)
        return share_in_box(m, distance);
    for (int side = 0; side < 4; side++)
        m.to[side] *= SCALE;
    m.least *= SCALE;
    return share_in_box(m, scaled_distance(centre, p->points[pair.b], distance));
}

/* The weight of a pair is one over that share, and at most 100. */
int nl_pattern_add_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    nl_pattern *p = context;
    for (const nearlab_pair *pair = pairs; pair < pairs + count; pair++) {
        const nl_point centre = p->points[pair->a];
        const double distance = nl_distance(centre, p->points[pair->b]);
        add_between(p, p->k, first_reaching(p, distance), p->radius_count,
                    1 / nl_max(share_of_circle(p, *pair, distance), 0.01));
    }
    return 0;
}

void nl_pattern_finish(nl_pattern *p) {
    const double n = (double)p->count, width = p->window.high.x - p->window.low.x,
                 height = p->window.high.y - p->window.low.y;
    const double area = p->polygons ? p->polygons->area : width * height;
    const double perimeter = p->polygons ? p->polygons->perimeter : 2 * (width + height);
    const double at_random = sqrt(area / n) / 2,
                 edge_effect = (0.0514 + 0.0412 / sqrt(n)) * perimeter / n;
    nearlab_pattern_summary *summary = &p->summary;
    summary->density = n / area;
    const double scaled_mean = p->scaled_total / n;
    summary->mean_distance = scaled_mean / SCALE;
    summary->clark_evans = scaled_mean / (SCALE * at_random);
    summary->clark_evans_donnelly = scaled_mean / (SCALE * (at_random + edge_effect));
    double with_neighbour = 0, far_inside = 0, weights = 0;
    for (size_t i = 0; i < p->radius_count; i++) {
        with_neighbour += p->g[i];
        far_inside += p->far_inside[i];
        weights += p->k[i];
        p->g[i] = far_inside > 0 ? with_neighbour / far_inside : (double)NAN;
        p->k[i] = weights / (n * (n - 1)) * area;
    }
}
