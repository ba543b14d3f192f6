/* The constants of the stages `static` and `extent`.
 *
 * Let X and Y be the largest x and y differences of a call, and M the larger of the two. Computed
 * in doubles, the polynomial is off by at most error * X^x_power * Y^y_power * M^r, where r makes
 * up its degree. docs/error-bounds.md derives each error as a multiple of 2^-53; the constants are
 * a little larger, to cover second-order terms and underflow. */
#ifndef PREDICATES_STAGES_STATIC_BOUNDS_H
#define PREDICATES_STAGES_STATIC_BOUNDS_H

#include "predicates/catalog.h"

static const struct {
    double error;
    int x_power, y_power;
} nl_static_bounds[NL_PREDICATE_COUNT] = {
    [NL_ORIENT] = {8.8872057372592798e-16, 1, 1}, /* 8; the thesis's own constant */
    [NL_INCIRCLE] = {1.4220e-14, 1, 1},           /* 128 */
    [NL_CLOSER] = {2.2219e-15, 0, 0},             /* 20 */
    [NL_EVENT_SIDE] = {7.1100e-15, 0, 1},         /* 64 */
    [NL_EVENT_ORDER] = {3.6438e-14, 0, 2},        /* 328 */
    [NL_SHORTER] = {2.2219e-15, 0, 0},            /* 20 */
    [NL_IN_RADIUS] = {1.5553e-15, 0, 0},          /* 14 */
    [NL_TURN] = {8.8872e-16, 1, 1},               /* 8 */
    [NL_WIDER] = {1.7775e-13, 2, 2},              /* 1600 */
    [NL_CENTRE_SIDE] = {1.9552e-14, 0, 0},        /* 176 */
    [NL_NEAR_LINE] = {6.4432e-15, 0, 0},          /* 58 */
    [NL_CIRCLE_REACH] = {1.4131e-13, 0, 0},       /* 1272 */
    [NL_SPANS_NEST] = {2.8312e-09, 0, 4},         /* 25,485,312 */
    [NL_CROSSING_X] = {3.1107e-15, 2, 1},         /* 28 */
    [NL_CROSSING_SIDE] = {8.8876e-15, 2, 2},      /* 80 */
    [NL_CROSSING_ORDER] = {1.6887e-14, 3, 2},     /* 152 */
};

/* What the error is multiplied by, for those largest differences. */
NL_INLINE double nl_static_scale(nl_predicate predicate, double x, double y) {
    const int x_power = nl_static_bounds[predicate].x_power;
    const int y_power = nl_static_bounds[predicate].y_power;
    double scale = 1;
#pragma GCC unroll 20
    for (int i = 0; i < nl_predicates[predicate].degree; i++)
        scale *= i < x_power ? x : i < x_power + y_power ? y : nl_max(x, y);
    return scale;
}

#endif
