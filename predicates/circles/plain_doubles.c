/* Circles in plain doubles, for the inexact arithmetics. */
#include "predicates/circles/rounding_field.h"

typedef double number;

NL_INLINE number input(field *f, double value) {
    return value * f->scale;
}

NL_INLINE number add(field *f, number a, number b) {
    return a + b;
}

NL_INLINE number subtract(field *f, number a, number b) {
    return a - b;
}

NL_INLINE number multiply(field *f, number a, number b) {
    return a * b;
}

NL_INLINE number root(field *f, number a) {
    return sqrt(nl_max(a, 0));
}

#include "predicates/circles/formulas_tmpl.h"

nl_approximate_circle nl_circle_in_plain_doubles(const nl_circle *circle) {
    field f = field_for(circle);
    number parts[NL_CIRCLE_PARTS];
    construct(&f, circle, parts);
    const double factor = 1 / (parts[NL_WEIGHT] * f.scale);
    return (nl_approximate_circle){
        .offset = {{parts[NL_OFFSET_X] * factor}, {parts[NL_OFFSET_Y] * factor}},
        .radius = {root(&f, parts[NL_SQUARED_RADIUS]) * fabs(factor)}};
}

int nl_test_in_plain_doubles(const nl_circle *circle, const nl_circle_test *test) {
    field f = field_for(circle);
    return nl_sign(evaluate(&f, circle, test));
}
