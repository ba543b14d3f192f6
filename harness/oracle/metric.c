#include "harness/oracle/metric.h"

#include <math.h>

const char *metric_name(metric_kind kind) {
    return (const char *const[]){"euclidean", "manhattan", "chebyshev", "sphere"}[kind];
}

nearlab_point metric_place(const metric_space *space, nearlab_point p) {
    if (space->is_periodic)
        return (nearlab_point){p.x < space->box.high.x ? p.x : space->box.low.x,
                               p.y < space->box.high.y ? p.y : space->box.low.y};
    if (space->kind != SPHERE)
        return p;
    const double longitude = p.y == 90 || p.y == -90 ? 0 : fmod(p.x, 360);
    return (nearlab_point){longitude > 180     ? longitude - 360
                           : longitude <= -180 ? longitude + 360
                                               : longitude,
                           p.y};
}

point_set metric_places(arena *memory, const metric_space *space, const point_set *set) {
    point_set copy = *set;
    if (metric_wraps(space))
        copy.points = arena_allocate(memory, set->count, sizeof *copy.points);
    for (size_t i = 0; metric_wraps(space) && i < set->count; i++)
        copy.points[i] = metric_place(space, set->points[i]);
    return copy;
}

double rough_stretch(const metric_space *space, double y) {
    return space->kind == SPHERE ? sin((90 - fabs(y)) * (M_PI / 180)) : 1;
}

static double chord_of(double degrees) {
    return degrees < 1e-8 ? degrees : sin(degrees * (M_PI / 360)) * (360 / M_PI);
}

/* From u to the range from `low` to `high`, perhaps round the ends of the axis. */
static double gap_along(double u, double low, double high, const double ends[2]) {
    if (u >= low && u <= high)
        return 0;
    const double direct = u < low ? low - u : u - high;
    if (!ends)
        return direct;
    return fmin(direct,
                u < low ? (u - ends[0]) + (ends[1] - high) : (ends[1] - u) + (low - ends[0]));
}

double rough_gap(const metric_space *space, nearlab_point p, nearlab_box box) {
    const nearlab_box period = space->is_periodic ? space->box : (nearlab_box){{-180}, {180}};
    const double xs[] = {period.low.x, period.high.x}, ys[] = {period.low.y, period.high.y};
    const double x = gap_along(p.x, box.low.x, box.high.x, metric_wraps(space) ? xs : NULL),
                 y = gap_along(p.y, box.low.y, box.high.y, space->is_periodic ? ys : NULL);
    if (space->kind != SPHERE)
        return space->kind == MANHATTAN                       ? x + y
               : space->kind == CHEBYSHEV || x == 0 || y == 0 ? fmax(x, y)
                                                              : hypot(x, y);
    const double least_stretch = rough_stretch(space, fmax(-box.low.y, box.high.y));
    return hypot(chord_of(y), sqrt(rough_stretch(space, p.y) * least_stretch) * chord_of(x));
}

double rough_radius(const metric_space *space, double radius) {
    return space->kind == SPHERE ? chord_of(fmin(radius / (6371008.8 * M_PI / 180), 180)) : radius;
}
