/* The formulas of circles, for any type of number. The including file first defines the types
 * `number` and `field`, and these operations:
 *
 *     number input(field *, double)
 *     number add(field *, number, number), and subtract and multiply likewise
 *     number root(field *, number) */
#ifndef PREDICATES_CIRCLES_FORMULAS_TMPL_H
#define PREDICATES_CIRCLES_FORMULAS_TMPL_H

#include "predicates/circles/stages.h"

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "circles.inc"

NL_INLINE void load(field *f, const nl_point *points, size_t count, number *in) {
    for (size_t i = 0; i < count; i++) {
        in[2 * i] = input(f, points[i].x);
        in[2 * i + 1] = input(f, points[i].y);
    }
}

static inline void construct(field *f, const nl_circle *circle, number *parts) {
    static void (*const constructions[])(field *, const number *,
                                         number *) = {[NL_THREE_POINTS] = three_points,
                                                      [NL_TWO_POINTS_ALONG] = two_points_along,
                                                      [NL_TWO_POINTS_AGAINST] = two_points_against,
                                                      [NL_TWO_LINES] = two_lines,
                                                      [NL_THREE_LINES] = three_lines,
                                                      [NL_END_AND_POINT] = end_and_point,
                                                      [NL_END_AND_LINE] = end_and_line};
    NL_ASSERT(circle->kind != NL_NO_RADIUS);
    number in[2 * NL_CIRCLE_OPERANDS];
    load(f, circle->operands, NL_CIRCLE_OPERANDS, in);
    constructions[circle->kind](f, in, parts);
}

static inline number evaluate(field *f, const nl_circle *circle, const nl_circle_test *test) {
    number in[NL_CIRCLE_PARTS + 8], value;
    construct(f, circle, in);
    load(f, circle->operands, 1, in + NL_CIRCLE_PARTS);
    load(f, test->operands, 3, in + NL_CIRCLE_PARTS + 2);
    (test->predicate == NL_CUTS_CIRCLE ? cuts_circle : centre_beside)(f, in, &value);
    return value;
}

#endif
