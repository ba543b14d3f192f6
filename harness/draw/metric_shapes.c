#include "harness/draw/metric_shapes.h"

#include "predicates/metrics/metric.h"

/* Where a link passes from one side of the period to the other, along one axis. */
typedef struct seam {
    double share; /* of the link that lies before it; above 1 if there is none */
    double leaves, enters, step;
} seam;

static seam seam_of(double from, double to, double low, double high) {
    if (!(fabs(to / 2 - from / 2) > high / 4 - low / 4))
        return (seam){2, .step = to - from};
    const double leaves = to < from ? high : low, enters = to < from ? low : high,
                 step = (leaves - from) + (to - enters);
    return (seam){step != 0 ? (leaves - from) / step : 0, leaves, enters, step};
}

/* A file's longitudes may run from -180 or from 0. Any others are brought to the first. */
static nearlab_box period_for(const metric_space *space, nearlab_point *a, nearlab_point *b) {
    if (space->kind != SPHERE)
        return space->periods && axis_count(space) == 2
                   ? *(const nearlab_box *)space->periods
                   : (nearlab_box){{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    const bool is_from_zero = fmin(a->x, b->x) >= 0 && fmax(a->x, b->x) <= 360;
    a->x = is_from_zero ? a->x : remainder(a->x, 360);
    b->x = is_from_zero ? b->x : remainder(b->x, 360);
    return (nearlab_box){{is_from_zero ? 0 : -180, -HUGE_VAL},
                         {is_from_zero ? 360 : 180, HUGE_VAL}};
}

size_t link_pieces(const metric_space *space, nearlab_point a, nearlab_point b,
                   nearlab_point pieces[MOST_LINK_PIECES][2]) {
    const nearlab_box period = period_for(space, &a, &b);
    seam x = seam_of(a.x, b.x, period.low.x, period.high.x),
         y = seam_of(a.y, b.y, period.low.y, period.high.y);
    size_t count = 0;
    for (double done = 0; fmin(x.share, y.share) <= 1; count++) {
        const bool is_x = x.share <= y.share;
        seam *next = is_x ? &x : &y;
        const double share = next->share - done;
        pieces[count][0] = a;
        a = (nearlab_point){a.x + share * x.step, a.y + share * y.step};
        *(is_x ? &a.x : &a.y) = next->leaves;
        pieces[count][1] = a;
        *(is_x ? &a.x : &a.y) = next->enters;
        done = next->share;
        next->share = 2;
    }
    pieces[count][0] = a;
    pieces[count][1] = b;
    return count + 1;
}

void sketch_link(sketch *picture, const metric_space *space, nearlab_point a, nearlab_point b) {
    nearlab_point pieces[MOST_LINK_PIECES][2];
    for (size_t i = 0, count = link_pieces(space, a, b, pieces); i < count; i++)
        sketch_segment(picture, pieces[i][0], pieces[i][1]);
}

static nearlab_point rim_point(const metric_space *space, nearlab_circle disc, double bearing) {
    const double east = sin(bearing), north = cos(bearing);
    if (space->kind != SPHERE) {
        const double size = space->kind == MANHATTAN   ? fabs(east) + fabs(north)
                            : space->kind == CHEBYSHEV ? fmax(fabs(east), fabs(north))
                                                       : 1;
        return (nearlab_point){disc.centre.x + disc.radius * east / size,
                               disc.centre.y + disc.radius * north / size};
    }
    const double arc = fmin(disc.radius / NL_METRES_PER_DEGREE, 180) * NL_RADIANS_PER_DEGREE,
                 from = disc.centre.y * NL_RADIANS_PER_DEGREE;
    const double up = sin(from) * cos(arc) + cos(from) * sin(arc) * north,
                 out = cos(from) * cos(arc) - sin(from) * sin(arc) * north, aside = sin(arc) * east;
    return (nearlab_point){disc.centre.x + atan2(aside, out) / NL_RADIANS_PER_DEGREE,
                           atan2(up, hypot(out, aside)) / NL_RADIANS_PER_DEGREE};
}

/* A rim that goes round a pole is left open where its longitude starts again. */
void sketch_disc(sketch *picture, const metric_space *space, nearlab_circle disc) {
    enum { SIDES = 64 };
    for (int i = 0; i < SIDES; i++) {
        const nearlab_point from = rim_point(space, disc, 2 * M_PI * i / SIDES),
                            to = rim_point(space, disc, 2 * M_PI * (i + 1) / SIDES);
        if (space->kind != SPHERE || fabs(to.x - from.x) < 180)
            sketch_segment(picture, from, to);
    }
}
