/* When a difference in time is more than noise. docs/regressions.md gives the reasons. */
#ifndef HARNESS_REPORT_GATE_TIMING_H
#define HARNESS_REPORT_GATE_TIMING_H

#include "harness/report/results/summary.h"

/* The chance of any false alarm in one comparison. It is split evenly among the cells. */
#define COMPARISON_RISK 0.05

/* Below this, a time says more about the machine than about the code. It is far higher without
 * repetitions, as one run may have lost the processor. */
double shortest_judged_seconds(const cell *is);

/* Whether the new median's whole interval lies beyond `factor` times the base's median, which
 * counts as at least the shortest judged time. Noise only adds time, so one slow run on either side
 * changes nothing. */
bool is_gross_slowdown(const cell *was, const cell *is, double factor);

enum { FEWEST_PAIRS = 10, MOST_PAIRS = 640 };

/* Times that were taken in turns: base[i] and fresh[i] are a pair. */
typedef struct paired_test {
    const double *base, *fresh;
    size_t pairs;
    size_t cells; /* that share the risk */
    double limit; /* the rise allowed, as a share */
} paired_test;

/* The median of the pairs' ratios, with the sign test's interval, or NaN if they are too few.
 *
 * A test may stop after 10, 20, 40, ... MOST_PAIRS pairs, or when its budget ends. Each of those
 * eight looks gets an eighth of the cell's risk, so looking again does not raise it. */
estimate paired_ratio(const paired_test *test);

/* Whether the base is long enough for the test. */
bool paired_test_applies(const paired_test *test);

/* Whether another pair is to be measured. */
bool paired_test_wants_more(const paired_test *test, bool has_budget);

#endif
