/* Figures that are taken from a run's cells, for claims and targets to be judged by. */
#ifndef HARNESS_REPORT_CLAIMS_FINDINGS_H
#define HARNESS_REPORT_CLAIMS_FINDINGS_H

#include "harness/report/results/summary.h"

#include <math.h>

/* Fewer repetitions give no interval. */
enum { ENOUGH_REPEATS = 3 };

typedef struct finding {
    estimate figure; /* NaN if it was not measured; its ends are NaN if it has no interval */
    const char *text;
} finding;

static const finding unmeasured = {{(double)NAN, (double)NAN, (double)NAN}, ""};

/* The cells that a figure is taken from. */
typedef struct evidence {
    pattern subject, baseline;
} evidence;

typedef finding measure(const summary *all, evidence from);

/* A count, which is the same in every repetition. Unmeasured if it is NaN. */
finding counted(double value, const char *text);

/* The median. */
estimate time_of(const cell *c, phase part);
double queries_of(const cell *c);

/* As cell_phase_ratio gives it, but without an interval unless both have enough repetitions. */
estimate ratio_of_times(const cell *a, phase of_a, const cell *b, phase of_b);

/* The matching cell with a time that is the best evidence: one with enough repetitions, then the
 * largest, then the one with the most queries. Null if there is none. */
const cell *best_cell(const summary *all, pattern wanted);

/* The same for a subject and a baseline of one size, unless each names its own. Both are null if
 * there are none. */
typedef struct cell_pair {
    const cell *subject, *baseline;
} cell_pair;

cell_pair best_pair(const summary *all, evidence from);

/* The subject's time over the baseline's: in all, for the build, and for one query. */
measure time_ratio, build_ratio, query_ratio;

/* One phase of the subject over the other. */
measure build_over_query, query_over_build;

/* The least of the rivals' times over the baseline's. Unmeasured unless all of them were run. */
finding least_lead(const summary *all, measure *ratio, const pattern *rivals, size_t count,
                   pattern baseline);

/* The sum over the subject's cells, and the baseline's if it names an arithmetic. One that gave no
 * answer leaves the sum open upward. */
measure wrong_answers;

#endif
