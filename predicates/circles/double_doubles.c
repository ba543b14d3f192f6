/* Circles in pairs of doubles, with a running error bound as in doubles.c.
 *
 * A tail is at most epsilon times its head. So what an operation leaves out or rounds is a few
 * terms of at most 3 epsilon^2 times the sizes below, and in all less than 64 epsilon^2 times
 * those. */
#include "predicates/circles/rounding_field.h"
#include "predicates/stages/error_free.h"

#define ROUNDING 0x1p-100

typedef nl_approximation number;

NL_INLINE number input(field *f, double value) {
    return (number){.head = value * f->scale, .error = UNDERFLOW_ERROR};
}

NL_INLINE number normalised(double head, double rest, double error) {
    const nl_head_tail sum = nl_two_sum(head, rest);
    return (number){sum.head, sum.tail, error};
}

NL_INLINE number add(field *f, number a, number b) {
    const nl_head_tail heads = nl_two_sum(a.head, b.head);
    return normalised(heads.head, heads.tail + (a.tail + b.tail),
                      a.error + b.error + ROUNDING * (fabs(a.head) + fabs(b.head)));
}

NL_INLINE number subtract(field *f, number a, number b) {
    return add(f, a, (number){-b.head, -b.tail, b.error});
}

NL_INLINE number multiply(field *f, number a, number b) {
    const nl_head_tail heads = nl_two_product(a.head, b.head);
    const double inherited = fabs(a.head) * b.error + (fabs(b.head) + b.error) * a.error;
    return normalised(heads.head, heads.tail + (a.head * b.tail + a.tail * b.head),
                      inherited + ROUNDING * fabs(heads.head) + UNDERFLOW_ERROR);
}

/* One step of Newton's method. */
NL_INLINE number root(field *f, number a) {
    if (!(a.head > a.error))
        return (number){.error = sqrt(fabs(a.head) + a.error)};
    const double head = sqrt(a.head);
    const nl_head_tail square = nl_two_product(head, head);
    const double residual = (a.head - square.head) + (a.tail - square.tail);
    return normalised(head, residual / (2 * head), a.error / head + ROUNDING * head);
}

#include "predicates/circles/formulas_tmpl.h"

/* The true quotient is the head, plus the true remainder over the true divisor. */
static nl_approximation quotient(field *f, number a, number b) {
    const double head = a.head / b.head;
    const number remainder = subtract(f, a, multiply(f, (number){.head = head}, b));
    const double tail = remainder.head / b.head;
    const double divisor_error = (b.error + fabs(b.tail)) * NL_SLACK;
    const double inherited = (remainder.error + fabs(remainder.tail) + fabs(tail) * divisor_error) /
                             nl_max(fabs(b.head) - divisor_error, 0);
    return unscaled(
        f, (nl_approximation){head, tail, inherited + NL_EPSILON * fabs(tail) + UNDERFLOW_ERROR});
}

nl_approximate_circle nl_circle_in_double_doubles(const nl_circle *circle) {
    field f = field_for(circle);
    number parts[NL_CIRCLE_PARTS];
    construct(&f, circle, parts);
    return (nl_approximate_circle){.offset = {quotient(&f, parts[NL_OFFSET_X], parts[NL_WEIGHT]),
                                              quotient(&f, parts[NL_OFFSET_Y], parts[NL_WEIGHT])},
                                   .radius = {.error = HUGE_VAL}};
}

int nl_test_in_double_doubles(const nl_circle *circle, const nl_circle_test *test) {
    field f = field_for(circle);
    const number value = evaluate(&f, circle, test);
    return fabs(value.head) > value.error * NL_SLACK ? nl_sign(value.head) : NL_UNSURE;
}
