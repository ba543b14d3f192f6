/* What a claim measures: a formula in the figures of one cell, such as `time`, `memory / n` or
 * `edges-examined / queries / ln(n)^2`. docs/claims.md lists the names. */
#ifndef HARNESS_REPORT_CLAIMS_MEASURE_H
#define HARNESS_REPORT_CLAIMS_MEASURE_H

#include "harness/report/results/summary.h"

typedef struct measure {
    const char *text;
    struct measure_step *steps; /* in postfix order */
    size_t count;
    bool is_growth; /* the figure is then the formula's exponent in n */
    bool is_timed;
    words counts; /* the names in it that are not built in: predicates, and other counts */
} measure;

bool measure_parse(arena *memory, const char *text, measure *result, program_error *error);

/* Of the names that are built in. */
bool measure_uses(const measure *formula, const char *name);
words measure_built_in_names(arena *memory);

/* The values of `time`, `build` and `query`. They are those of one launch, or instructions. */
typedef struct phase_costs {
    double whole, build, query;
} phase_costs;

/* NaN if the cell lacks a figure that it needs. With `of_process`, `memory` is that of the whole
 * process, which is all that is known of someone else's code. */
double measure_value(const measure *formula, const cell *c, phase_costs costs, bool of_process);

#endif
