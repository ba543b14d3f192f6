/* The ratio of two cells' times. Launches of one round met the same machine, so they are compared
 * in pairs, and the interval comes from the scatter between the pairs. It thus covers whatever
 * changes from launch to launch (Kalibera and Jones, "Rigorous benchmarking in reasonable time").
 */
#ifndef HARNESS_REPORT_RESULTS_RATIOS_H
#define HARNESS_REPORT_RESULTS_RATIOS_H

#include "harness/report/results/samples.h"

typedef struct sample_pair {
    const sample *subject, *baseline;
} sample_pair;

typedef struct sample_pairs {
    sample_pair *items;
    size_t count;
} sample_pairs;

/* The samples that share a round. */
sample_pairs pairs_by_round(arena *memory, sample_list subject, sample_list baseline);

/* The typical ratio of one phase of the subject to one of the baseline. The interval misses with
 * the chance `risk`, and is NaN for a single pair. */
estimate ratio_in_pairs(sample_pairs pairs, phase of_subject, phase of_baseline, double risk);

/* The ratio of the means over all calls, which a rare slow call moves too. */
estimate ratio_of_means(sample_pairs pairs, double risk);

#define USUAL_RISK 0.05

/* Measuring until an interval is narrow favours the moments at which it is too narrow by chance.
 * With this risk, and no stop before the fewest pairs, it still holds 95% of the time. The tests
 * simulate that. */
#define SEQUENTIAL_RISK 0.025
enum { FEWEST_PRECISE_PAIRS = 8 };

/* The interval of such a ratio, widened to the precision that was asked for (as by Chow and
 * Robbins, "On the asymptotic theory of fixed-width sequential confidence intervals for the mean").
 * One that is narrower comes from a few calm seconds, and a shared machine moves a ratio from
 * minute to minute. That has stayed within 2%, so it is widened no further. */
estimate widened_to_precision(estimate ratio, double precision);

/* Whether both ends of the interval are within that share of the value. */
bool is_precise(estimate ratio, double precision);

/* Whether a ratio is to be measured further to reach that precision. */
bool ratio_wants_more(sample_pairs pairs, double precision);

#endif
