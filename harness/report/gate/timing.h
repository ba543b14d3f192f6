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
 * changes nothing. `least` is what the new build took at least. */
bool is_gross_slowdown(const cell *was, const cell *is, estimate least, double factor);

/* The code's time, and the processor's where a busy machine hides that. NaN if even that says
 * nothing, because threads may have spun while they waited for each other. */
estimate least_time(const cell *c);

/* The median over the launches of each one's mean. NaN unless enough of them made several calls. */
double usual_mean(const cell *c);

enum { FEWEST_PAIRS = 10, MOST_PAIRS = 640 };

/* Launches that took turns. Each pair's subject is the new build.
 *
 * A test may stop after 10, 20, 40, ... MOST_PAIRS pairs. Those seven looks share half of the
 * cell's risk, so looking again does not raise it. The other half is for the last look, when the
 * budget ends. That one is known by its number of pairs, so a test that is undecided at one of the
 * seven always gets one more. Only the low end of an interval can raise an alarm, so the two
 * figures below share the risk of one. */
typedef struct paired_test {
    sample_pairs pairs;
    size_t cells; /* that share the risk */
    double limit; /* the rise allowed, as a share */
} paired_test;

/* A ratio, and the most that it may be. */
typedef struct bounded_ratio {
    estimate figure;
    double most;
} bounded_ratio;

/* Of the typical call. */
bounded_ratio paired_ratio(const paired_test *test);
/* Of the mean over all calls. Any stall of the machine goes into that, so it may rise further. */
bounded_ratio paired_mean_ratio(const paired_test *test);
#define FURTHER_RISE_OF_MEAN 0.1

static inline bool is_undecided(bounded_ratio ratio) {
    return ratio.figure.low <= ratio.most && ratio.figure.high > ratio.most;
}

/* Whether the base is long enough for the test of the typical call. */
bool paired_test_applies(const paired_test *test);

/* Whether another pair is to be measured. */
bool paired_test_wants_more(const paired_test *test, bool has_budget);

#endif
