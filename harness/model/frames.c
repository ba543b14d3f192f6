#include "harness/model/frames.h"

#include "algos/spatial/box.h"

#include <float.h>
#include <math.h>

static nearlab_box widened(nearlab_box box, double x, double y) {
    return (nearlab_box){{fmax(box.low.x - x, -DBL_MAX), fmax(box.low.y - y, -DBL_MAX)},
                         {fmin(box.high.x + x, DBL_MAX), fmin(box.high.y + y, DBL_MAX)}};
}

static void find_sides(const point_set *set, size_t axis, double share, double *low, double *high) {
    double least = set->count ? set->coordinates[axis] : 0, most = least;
    for (size_t i = 0; i < set->count; i++) {
        least = nl_min(least, coordinates_of(set, i)[axis]);
        most = nl_max(most, coordinates_of(set, i)[axis]);
    }
    const double margin = share * most - share * least;
    *low = fmax(least - margin, -DBL_MAX);
    *high = fmin(most + margin, DBL_MAX);
}

double *sides_around(arena *memory, const point_set *set, double share) {
    const size_t dimension = dimension_of(set);
    double *sides = arena_allocate(memory, 2 * dimension, sizeof *sides);
    for (size_t axis = 0; axis < dimension; axis++)
        find_sides(set, axis, share, &sides[axis], &sides[dimension + axis]);
    return sides;
}

double *sides_with_volume(arena *memory, const point_set *set) {
    const size_t dimension = dimension_of(set);
    double *lows = sides_around(memory, set, 0), *highs = lows + dimension;
    if (dimension == 2)
        *(nearlab_box *)lows = box_with_area(set);
    for (size_t axis = 0; axis < dimension; axis++) {
        const double margin = lows[axis] < highs[axis] ? 0 : fmax(1, fabs(lows[axis]) / 2);
        lows[axis] = fmax(lows[axis] - margin, -DBL_MAX);
        highs[axis] = fmin(highs[axis] + margin, DBL_MAX);
    }
    return lows;
}

nearlab_box box_around(const point_set *set, double share) {
    nearlab_box box = {{0, 0}, {0, 0}};
    find_sides(set, 0, share, &box.low.x, &box.high.x);
    if (dimension_of(set) > 1)
        find_sides(set, 1, share, &box.low.y, &box.high.y);
    return box;
}

nearlab_box box_with_margin(const point_set *set) {
    const nearlab_box box = box_around(set, 0);
    const double tenth = fmax(box.high.x / 10 - box.low.x / 10, box.high.y / 10 - box.low.y / 10);
    const double margin = tenth > 0 ? tenth : 1, least_share = 0x1p-50;
    return widened(box, fmax(margin, fabs(box.low.x) * least_share),
                   fmax(margin, fabs(box.low.y) * least_share));
}

nearlab_box box_with_area(const point_set *set) {
    const nearlab_box box = box_around(set, 0);
    return box.low.x < box.high.x && box.low.y < box.high.y ? box : box_with_margin(set);
}

point_set folded_onto_sphere(arena *memory, const point_set *set) {
    const nearlab_box box = box_around(set, 0);
    if (!set->source.is_generated || (box.low.y >= -90 && box.high.y <= 90))
        return *set;
    point_set folded = *set;
    folded.points = arena_allocate(memory, set->count, sizeof *folded.points);
    for (size_t i = 0; i < set->count; i++)
        folded.points[i] = (nearlab_point){set->points[i].x, remainder(set->points[i].y, 180)};
    return folded;
}

nearlab_box square_around(nearlab_box box) {
    const double excess = (box.high.x / 2 - box.low.x / 2) - (box.high.y / 2 - box.low.y / 2);
    return widened(box, fmax(-excess, 0), fmax(excess, 0));
}

double between(double low, double high, double share) {
    return fmin(fmax(low * (1 - share) + high * share, low), high);
}

nearlab_point point_in_box(nearlab_box box, nearlab_point shares) {
    return (nearlab_point){between(box.low.x, box.high.x, shares.x),
                           between(box.low.y, box.high.y, shares.y)};
}
