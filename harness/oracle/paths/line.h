/* What is asked of the line of any path. */
#ifndef HARNESS_ORACLE_PATHS_LINE_H
#define HARNESS_ORACLE_PATHS_LINE_H

#include "harness/oracle/oracle.h"

#include <mpfr.h>

/* Lengths get four times the bits that the coordinates span, and 256 more. Two that differ only in
 * the last 64 count as equal. */
mpfr_prec_t precision_of_lengths(const path_claim *claim);
/* The sum may be the same variable as `before`. */
void add_length(mpfr_t sum, const mpfr_t before, nearlab_point from, nearlab_point to);
void length_of_line(mpfr_t result, const nearlab_path *path);

/* That it goes from the start to the goal, and has the length that it claims. False if not. */
bool check_line(const path_claim *claim, leniency allowed, verdict *result);

#endif
