#include "harness/model/frames.h"

#include "algos/spatial/box.h"

#include <float.h>
#include <math.h>

static nearlab_box widened(nearlab_box box, double x, double y) {
    return (nearlab_box){{fmax(box.low.x - x, -DBL_MAX), fmax(box.low.y - y, -DBL_MAX)},
                         {fmin(box.high.x + x, DBL_MAX), fmin(box.high.y + y, DBL_MAX)}};
}

nearlab_box box_around(const point_set *set, double share) {
    const nearlab_box box =
        set->count ? nl_box_of(set->points, set->count) : (nearlab_box){{0, 0}, {0, 0}};
    return widened(box, share * box.high.x - share * box.low.x,
                   share * box.high.y - share * box.low.y);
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

static double between(double low, double high, double share) {
    return fmin(fmax(low * (1 - share) + high * share, low), high);
}

nearlab_point point_in_box(nearlab_box box, nearlab_point shares) {
    return (nearlab_point){between(box.low.x, box.high.x, shares.x),
                           between(box.low.y, box.high.y, shares.y)};
}
