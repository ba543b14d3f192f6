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
#ifndef NL_POLYNOMIALS_H
#define NL_POLYNOMIALS_H

#include "predicates/catalog.h"

typedef struct vector {
    number x, y;
} vector;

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
typedef struct event_offset {
    number numerator, denominator;
} event_offset;

NL_INLINE event_offset offset_of_event(field *f, const nl_point *triple) {
    const vector below = between(f, triple[1], triple[0]);
    const vector above = between(f, triple[1], triple[2]);
    const number numerator = subtract(f, multiply(f, squared_length(f, below), above.y),
                                      multiply(f, squared_length(f, above), below.y));
    return (event_offset){numerator, cross(f, below, above)};
}

/* The event's x minus p's, times a positive factor. */
NL_INLINE number event_side_polynomial(field *f, const nl_point *triple, nl_point p) {
    const event_offset event = offset_of_event(f, triple);
    const number gap = twice(f, difference(f, NL_X, p.x, triple[1].x));
    return subtract(f, event.numerator, multiply(f, gap, event.denominator));
}

/* The first event's x minus the second's, times a positive factor. */
NL_INLINE number event_order_polynomial(field *f, const nl_point *first, const nl_point *second) {
    const event_offset u = offset_of_event(f, first), v = offset_of_event(f, second);
    const number gap = twice(f, difference(f, NL_X, first[1].x, second[1].x));
    const number offsets = subtract(f, multiply(f, u.numerator, v.denominator),
                                    multiply(f, v.numerator, u.denominator));
    return add(f, offsets, multiply(f, gap, multiply(f, u.denominator, v.denominator)));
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
    case NL_PREDICATE_COUNT:
        break;
    }
    __builtin_unreachable();
}

#endif
