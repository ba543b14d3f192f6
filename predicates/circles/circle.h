/* The circles that touch three sites, each a point or a line: the vertices of the Voronoi diagram
 * of segments. Their centres have square roots, and squaring those away would give polynomials of
 * degree 40 and more. So the formulas of formulas/circles/ are evaluated as they are written: in
 * doubles with an error bound, then in pairs of doubles with one, and then exactly.
 *
 * A construction there gives an offset, a squared radius and a weight. The centre is its first
 * operand, the origin, plus offset / weight, and the squared radius is over the squared weight.
 *
 * Burnikel, "Exact computation of Voronoi diagrams and line segment intersections". */
#ifndef PREDICATES_CIRCLES_CIRCLE_H
#define PREDICATES_CIRCLES_CIRCLE_H

#include "predicates/circles/surds.h"
#include "predicates/state.h"

/* One for each construction. */
typedef enum nl_circle_kind {
    NL_THREE_POINTS,
    NL_TWO_POINTS_ALONG,
    NL_TWO_POINTS_AGAINST,
    NL_TWO_LINES,
    NL_THREE_LINES,
    NL_END_AND_POINT,
    NL_END_AND_LINE,
    NL_NO_RADIUS /* it is its origin, where two segments end */
} nl_circle_kind;

enum { NL_CIRCLE_OPERANDS = 6 };

/* It meets its sites counter-clockwise, and is left of each line. Spare operands repeat one. */
typedef struct nl_circle {
    nl_circle_kind kind;
    nl_point operands[NL_CIRCLE_OPERANDS];
} nl_circle;

/* The true coordinates and radius are each within the error. That may be infinite or NaN. */
typedef struct nl_circle_estimate {
    nl_point centre;
    double radius, error;
} nl_circle_estimate;

/* What the kernel's arithmetic means for circles. */
typedef enum nl_circle_stages {
    NL_PLAIN_DOUBLES, /* it is inexact */
    NL_FILTERS_FIRST,
    NL_NO_FILTERS /* it is `gmp`, `mpz` or `mpfr` alone */
} nl_circle_stages;

/* One thread's state. It is too large for the stack. */
typedef struct nl_circle_kernel {
    nl_kernel *kernel;
    nl_circle_stages stages;
    nl_surd_field surds;
} nl_circle_kernel;

void nl_circle_kernel_init(nl_circle_kernel *circles, nl_kernel *kernel);
void nl_circle_kernel_release(nl_circle_kernel *circles);

/* For filters/circle_estimate.h. */
nl_circle_estimate nl_estimate_circle(const nl_circle_kernel *circles, const nl_circle *circle);

/* The predicates of formulas/circles/tests.pred, for the calls that an estimate leaves open. */
int nl_cuts_circle(nl_circle_kernel *circles, const nl_circle *circle, nl_point a, nl_point b);
int nl_centre_beside(nl_circle_kernel *circles, const nl_circle *circle, nl_point p, nl_point a,
                     nl_point b);

/* To the nearest doubles, and without a negative zero. It is exact in any arithmetic, but
 * may be anything if wrong signs have asked for a circle that is not there. */
nl_point nl_rounded_centre(nl_circle_kernel *circles, const nl_circle *circle);

#endif
