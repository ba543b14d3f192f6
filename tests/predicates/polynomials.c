/* The properties of the polynomials that the error bounds take for granted. */
#include "predicates/state.h"
#include "tests/support/testing.h"

typedef struct number {
    int degree;
    bool is_sum;
} number;

typedef struct field {
    int operations;
    bool homogeneous;
} field;

static number difference(field *f, nl_axis axis, double u, double v) {
    f->operations++;
    return (number){1, true};
}

static number add(field *f, number a, number b) {
    f->operations++;
    f->homogeneous &= a.degree == b.degree;
    return (number){a.degree, true};
}

static number subtract(field *f, number a, number b) {
    return add(f, a, b);
}

static number multiply(field *f, number a, number b) {
    f->operations++;
    return (number){a.degree + b.degree, false};
}

static number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

Test(polynomials, are_homogeneous_end_in_a_sum_and_fit_the_registers) {
    const nl_operands operands = {0};
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        field f = {.homogeneous = true};
        const number result = polynomial(&f, predicate, operands.points);
        cr_expect(f.homogeneous && result.is_sum, "%s", nl_predicates[predicate].name);
        cr_expect_eq(result.degree, nl_predicates[predicate].degree);
        cr_expect_leq(f.operations, NL_MAX_OPERATIONS);
    }
}
