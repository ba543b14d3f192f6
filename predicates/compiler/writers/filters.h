/* A polynomial's filters, as the writers need them. */
#ifndef PREDICATES_COMPILER_WRITERS_FILTERS_H
#define PREDICATES_COMPILER_WRITERS_FILTERS_H

#include "predicates/compiler/formula.h"

#include <stdio.h>

/* Where stage A finds a step's magnitude, by the rules of stages/stage_a.h. */
typedef enum nl_magnitude_kind {
    NL_IS_VALUE,
    NL_IS_ABSOLUTE_VALUE,
    NL_IS_COMPUTED /* from those of its two parts */
} nl_magnitude_kind;

/* It has no lifts, which change no value. A square has its one part on both sides. */
typedef struct nl_filtered {
    nl_predicate_traits traits;
    int count;
    nl_formula_step steps[NL_MOST_STEPS];
    nl_magnitude_kind magnitudes[NL_MOST_STEPS];
    bool has_product[NL_MOST_STEPS];
    int roundings[NL_MOST_STEPS];
    double stage_a_error;    /* times the magnitude */
    double size, error;      /* of the last step, as in nl_step_bounds */
    bool starts_with_static; /* a header tries that filter first, as it takes fewer operations */
} nl_filtered;

void nl_find_filters(const nl_polynomial *polynomial, nl_filtered *result);

static inline bool nl_is_product(nl_formula_step step) {
    return step.kind == NL_STEP_MULTIPLY || step.kind == NL_STEP_SQUARE;
}

static inline int nl_operator_of(nl_formula_step step) {
    return nl_is_product(step) ? '*' : step.kind == NL_STEP_ADD ? '+' : '-';
}

/* Each of these writes C statements on `operands`. The first defines v0, v1 and so on, one for each
 * step. The others return the sign where they are sure of it, and all but the last need those
 * values. */
void nl_write_values(const nl_filtered *p, FILE *stream);
void nl_write_static_filter(const nl_filtered *p, FILE *stream);
void nl_write_stage_a(const nl_filtered *p, FILE *stream);
void nl_write_lattice_test(const nl_filtered *p, FILE *stream);
void nl_write_zero_test(const nl_filtered *p, FILE *stream);

/* It always returns. */
void nl_write_exact_stage(const nl_filtered *p, FILE *stream);
size_t nl_exact_stage_bytes(const nl_filtered *p);

#endif
