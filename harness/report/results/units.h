/* Numbers as people read them. NaN gives an empty text. */
#ifndef HARNESS_REPORT_RESULTS_UNITS_H
#define HARNESS_REPORT_RESULTS_UNITS_H

#include "datasets/io/arena.h"
#include "harness/report/results/statistics.h"

const char *as_count(arena *memory, double value);      /* 1,234,567 */
const char *as_rounded(arena *memory, double value);    /* 1.23, 12.3, 1,234 */
const char *as_ratio(arena *memory, double value);      /* 1.23x */
const char *as_percent(arena *memory, double share);    /* 0.012% */
const char *as_duration(arena *memory, double seconds); /* 12.3 ms */

/* A figure with no more digits than its interval bears: "1.14x". Then the same with the interval,
 * which is rounded outward: "1.14x (1.12 to 1.16)". */
const char *as_estimate(arena *memory, estimate figure, const char *unit);
const char *as_interval(arena *memory, estimate figure, const char *unit);

const char *as_plural(arena *memory, size_t count, const char *noun); /* 1 cell, 2 cells */

#endif
