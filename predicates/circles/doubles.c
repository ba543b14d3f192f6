/* Circles in doubles with a running error bound. Each operation adds its own rounding to what the
 * errors of its operands can do. The bounds themselves round a few hundred times at most, which
 * NL_SLACK covers at the end. After an overflow the bound is infinite or NaN. */
#include "predicates/circles/rounding_field.h"

typedef nl_estimate number;

NL_INLINE number input(field *f, double value) {
    return (number){value * f->scale, UNDERFLOW_ERROR};
}

NL_INLINE number rounded(double value, double inherited) {
    return (number){value, inherited + NL_EPSILON * fabs(value)};
}

NL_INLINE number add(field *f, number a, number b) {
    return rounded(a.value + b.value, a.error + b.error);
}

NL_INLINE number subtract(field *f, number a, number b) {
    return rounded(a.value - b.value, a.error + b.error);
}

NL_INLINE number multiply(field *f, number a, number b) {
    return rounded(a.value * b.value, fabs(a.value) * b.error +
                                          ((fabs(b.value) + b.error) * a.error + UNDERFLOW_ERROR));
}

/* Two roots differ by their radicands' difference over their sum, and by at most the root of that
 * difference. The true radicand is not negative. */
NL_INLINE number root(field *f, number a) {
    const double value = sqrt(nl_max(a.value, 0));
    return rounded(value, NL_LIKELY(a.value > a.error) ? a.error / value : sqrt(a.error));
}

#include "predicates/circles/formulas_tmpl.h"

NL_INLINE nl_approximation quotient(const field *f, number a, number b) {
    const double value = a.value / b.value, least = nl_max(fabs(b.value) - b.error * NL_SLACK, 0);
    const number result = rounded(value, (a.error + fabs(value) * b.error) / least);
    return unscaled(f, (nl_approximation){.head = value, .error = result.error + UNDERFLOW_ERROR});
}

nl_approximate_circle nl_circle_in_doubles(const nl_circle *circle) {
    field f = field_for(circle);
    number parts[NL_CIRCLE_PARTS];
    construct(&f, circle, parts);
    const number weight = parts[NL_WEIGHT];
    return (nl_approximate_circle){.offset = {quotient(&f, parts[NL_OFFSET_X], weight),
                                              quotient(&f, parts[NL_OFFSET_Y], weight)},
                                   .radius = quotient(&f, root(&f, parts[NL_SQUARED_RADIUS]),
                                                      (number){fabs(weight.value), weight.error})};
}
