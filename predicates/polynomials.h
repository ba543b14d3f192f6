/* Every predicate's polynomial, written once for all number types.
 *
 * The including file first defines the types `number` and `field` (whatever state the operations
 * share) and these five operations:
 *
 *     number difference(field *, nl_axis, double u, double v)     u - v
 *     number add(field *, number, number), and subtract and multiply likewise
 *     number square(field *, number)
 *
 * The error bounds rely on two properties: each polynomial is homogeneous in differences of
 * coordinates, of the degree given in catalog.h, and its last operation is a sum or a difference.
 */
#ifndef PREDICATES_POLYNOMIALS_H
#define PREDICATES_POLYNOMIALS_H

#include "predicates/catalog.h"

typedef struct vector {
    number x, y;
} vector;

typedef struct quotient {
    number numerator, denominator;
} quotient;

NL_INLINE vector between(field *f, nl_point from, nl_point to) {
    return (vector){difference(f, NL_X, to.x, from.x), difference(f, NL_Y, to.y, from.y)};
}

NL_INLINE number cross(field *f, vector u, vector v) {
    return subtract(f, multiply(f, u.x, v.y), multiply(f, u.y, v.x));
}

NL_INLINE number squared_length(field *f, vector u) {
    return add(f, square(f, u.x), square(f, u.y));
}

NL_INLINE number twice(field *f, number value) {
    return add(f, value, value);
}

NL_INLINE number orient_polynomial(field *f, nl_point a, nl_point b, nl_point c) {
    return cross(f, between(f, c, a), between(f, c, b));
}

NL_INLINE number incircle_polynomial(field *f, nl_point a, nl_point b, nl_point c, nl_point d) {
    const vector da = between(f, d, a), db = between(f, d, b), dc = between(f, d, c);
    const number a_term = multiply(f, squared_length(f, da), cross(f, db, dc));
    const number b_term = multiply(f, squared_length(f, db), cross(f, dc, da));
    const number c_term = multiply(f, squared_length(f, dc), cross(f, da, db));
    return add(f, add(f, a_term, b_term), c_term);
}

NL_INLINE number closer_polynomial(field *f, nl_point p, nl_point a, nl_point b) {
    return subtract(f, squared_length(f, between(f, p, b)), squared_length(f, between(f, p, a)));
}

/* An event of the sweep is the centre of the circle through three clockwise points. Its x is the
 * middle point's plus numerator / (2 * denominator), and the denominator is positive. */
NL_INLINE quotient offset_of_event(field *f, const nl_point *triple) {
    const vector below = between(f, triple[1], triple[0]);
    const vector above = between(f, triple[1], triple[2]);
    const number numerator = subtract(f, multiply(f, squared_length(f, below), above.y),
                                      multiply(f, squared_length(f, above), below.y));
    return (quotient){numerator, cross(f, below, above)};
}

/* The event's x minus p's, times a positive factor. */
NL_INLINE number event_side_polynomial(field *f, const nl_point *triple, nl_point p) {
    const quotient event = offset_of_event(f, triple);
    const number gap = twice(f, difference(f, NL_X, p.x, triple[1].x));
    return subtract(f, event.numerator, multiply(f, gap, event.denominator));
}

/* The first event's x minus the second's, times a positive factor. */
NL_INLINE number event_order_polynomial(field *f, const nl_point *first, const nl_point *second) {
    const quotient u = offset_of_event(f, first), v = offset_of_event(f, second);
    const number gap = twice(f, difference(f, NL_X, first[1].x, second[1].x));
    const number offsets = subtract(f, multiply(f, u.numerator, v.denominator),
                                    multiply(f, v.numerator, u.denominator));
    return add(f, offsets, multiply(f, gap, multiply(f, u.denominator, v.denominator)));
}

NL_INLINE number shorter_polynomial(field *f, const nl_point *p) {
    return subtract(f, squared_length(f, between(f, p[2], p[3])),
                    squared_length(f, between(f, p[0], p[1])));
}

/* A length that is given as a number travels as the x of an operand. */
NL_INLINE number squared_amount(field *f, nl_point carrier) {
    return square(f, difference(f, NL_X, carrier.x, 0));
}

NL_INLINE number in_radius_polynomial(field *f, const nl_point *p) {
    return subtract(f, squared_amount(f, p[2]), squared_length(f, between(f, p[0], p[1])));
}

NL_INLINE number turn_polynomial(field *f, const nl_point *p) {
    return cross(f, between(f, p[0], p[1]), between(f, p[2], p[3]));
}

/* A triangle's squared circumradius is a quarter of this quotient. */
NL_INLINE quotient circumradius_of(field *f, const nl_point *triple) {
    const vector u = between(f, triple[0], triple[1]), v = between(f, triple[0], triple[2]);
    const number two_sides = multiply(f, squared_length(f, u), squared_length(f, v));
    return (quotient){multiply(f, two_sides, squared_length(f, between(f, triple[1], triple[2]))),
                      square(f, cross(f, u, v))};
}

NL_INLINE number wider_polynomial(field *f, const nl_point *p) {
    const quotient u = circumradius_of(f, p), v = circumradius_of(f, p + 3);
    return subtract(f, multiply(f, u.numerator, v.denominator),
                    multiply(f, v.numerator, u.denominator));
}

/* The centre of the first three points is p[0] + offset / (2 * cross(u, v)). */
NL_INLINE number centre_side_polynomial(field *f, const nl_point *p) {
    const vector u = between(f, p[0], p[1]), v = between(f, p[0], p[2]),
                 line = between(f, p[3], p[4]);
    const number uu = squared_length(f, u), vv = squared_length(f, v);
    const vector offset = {subtract(f, multiply(f, uu, v.y), multiply(f, vv, u.y)),
                           subtract(f, multiply(f, vv, u.x), multiply(f, uu, v.x))};
    const number corner_side = cross(f, line, between(f, p[3], p[0]));
    return add(f, multiply(f, twice(f, cross(f, u, v)), corner_side), cross(f, line, offset));
}

NL_INLINE number near_line_polynomial(field *f, const nl_point *p) {
    const vector line = between(f, p[1], p[2]);
    return subtract(f, multiply(f, squared_amount(f, p[3]), squared_length(f, line)),
                    square(f, cross(f, line, between(f, p[1], p[0]))));
}

/* The squared radius, less the squared distance from the centre to the vertical through p[3]. */
NL_INLINE number circle_reach_polynomial(field *f, const nl_point *p) {
    return subtract(f, circumradius_of(f, p).numerator,
                    square(f, event_side_polynomial(f, p, p[3])));
}

/* For radii r and s, and centres d apart along x, it is (d^2 - r^2 - s^2)^2 - 4 r^2 s^2, which has
 * the factors d^2 - (r - s)^2 and d^2 - (r + s)^2. */
NL_INLINE number spans_nest_polynomial(field *f, const nl_point *p) {
    const quotient u = circumradius_of(f, p), v = circumradius_of(f, p + 3);
    const number first = multiply(f, u.numerator, v.denominator),
                 second = multiply(f, v.numerator, u.denominator);
    const number apart = square(f, event_order_polynomial(f, p, p + 3));
    return subtract(f, square(f, subtract(f, subtract(f, apart, first), second)),
                    twice(f, twice(f, multiply(f, first, second))));
}

/* The lines through p[0], p[1] and through p[2], p[3] meet at p[0] plus this share of the way to
 * p[1]. */
NL_INLINE quotient share_to_crossing(field *f, const nl_point *p) {
    const vector second = between(f, p[2], p[3]);
    return (quotient){cross(f, between(f, p[0], p[2]), second),
                      cross(f, between(f, p[0], p[1]), second)};
}

/* A linear function at that crossing, times the denominator: from its value at p[0], and its change
 * up to p[1]. */
NL_INLINE number at_crossing(field *f, quotient share, number start, number change) {
    return add(f, multiply(f, start, share.denominator), multiply(f, change, share.numerator));
}

NL_INLINE number crossing_x_polynomial(field *f, const nl_point *p) {
    return at_crossing(f, share_to_crossing(f, p), difference(f, NL_X, p[0].x, p[4].x),
                       difference(f, NL_X, p[1].x, p[0].x));
}

NL_INLINE number crossing_side_polynomial(field *f, const nl_point *p) {
    const vector line = between(f, p[4], p[5]);
    return at_crossing(f, share_to_crossing(f, p), cross(f, line, between(f, p[4], p[0])),
                       cross(f, line, between(f, p[0], p[1])));
}

/* Both crossings' x are taken from p[4]. */
NL_INLINE number crossing_order_polynomial(field *f, const nl_point *p) {
    const quotient u = share_to_crossing(f, p), v = share_to_crossing(f, p + 4);
    const number first =
        at_crossing(f, u, difference(f, NL_X, p[0].x, p[4].x), difference(f, NL_X, p[1].x, p[0].x));
    const number second = multiply(f, difference(f, NL_X, p[5].x, p[4].x), v.numerator);
    return subtract(f, multiply(f, first, v.denominator), multiply(f, second, u.denominator));
}

NL_INLINE number polynomial(field *f, nl_predicate predicate, const nl_point *p) {
    switch (predicate) {
    case NL_ORIENT:
        return orient_polynomial(f, p[0], p[1], p[2]);
    case NL_INCIRCLE:
        return incircle_polynomial(f, p[0], p[1], p[2], p[3]);
    case NL_CLOSER:
        return closer_polynomial(f, p[0], p[1], p[2]);
    case NL_EVENT_SIDE:
        return event_side_polynomial(f, p, p[3]);
    case NL_EVENT_ORDER:
        return event_order_polynomial(f, p, p + 3);
    case NL_SHORTER:
        return shorter_polynomial(f, p);
    case NL_IN_RADIUS:
        return in_radius_polynomial(f, p);
    case NL_TURN:
        return turn_polynomial(f, p);
    case NL_WIDER:
        return wider_polynomial(f, p);
    case NL_CENTRE_SIDE:
        return centre_side_polynomial(f, p);
    case NL_NEAR_LINE:
        return near_line_polynomial(f, p);
    case NL_CIRCLE_REACH:
        return circle_reach_polynomial(f, p);
    case NL_SPANS_NEST:
        return spans_nest_polynomial(f, p);
    case NL_CROSSING_X:
        return crossing_x_polynomial(f, p);
    case NL_CROSSING_SIDE:
        return crossing_side_polynomial(f, p);
    case NL_CROSSING_ORDER:
        return crossing_order_polynomial(f, p);
    case NL_PREDICATE_COUNT:
        break;
    }
    __builtin_unreachable();
}

#endif
