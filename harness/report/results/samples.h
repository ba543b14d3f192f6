/* The timed rows of runs.csv. A row stands for one launch: a process that made one call or several.
 */
#ifndef HARNESS_REPORT_RESULTS_SAMPLES_H
#define HARNESS_REPORT_RESULTS_SAMPLES_H

#include "harness/report/results/statistics.h"
#include "harness/report/results/table.h"

/* Times are in seconds. What the row lacks is NaN. */
typedef struct sample {
    /* Samples with the same two numbers ran close together. The series is 0 if the row gives its
     * round, as such rounds are numbered through the whole directory. */
    uint64_t series, round;
    double build, query, elapsed, cpu, waiting; /* of a typical call */
    double mean;                                /* of the code's time, over all calls */
    double calls;
    double spent; /* on the whole launch */
} sample;

/* Those of one cell, in the order of their rounds. */
typedef struct sample_list {
    sample *items;
    size_t count;
} sample_list;

/* False if the row has no time. */
bool sample_at(const table *runs, size_t row, sample *found);

/* For qsort. */
int compare_rounds(const void *left, const void *right);

typedef enum phase { WHOLE_TIME, BUILD_TIME, QUERY_TIME } phase;

/* Whether the machine was busy, and its share of the elapsed time is not known. */
bool sample_is_disturbed(const sample *one);

/* The code's time: the elapsed time less the waiting for a core, as far as that is known. */
double sample_seconds(const sample *one, phase part);

/* Of each sample, in order. */
double *samples_seconds(arena *memory, sample_list all, phase part);
estimate samples_median(sample_list all, phase part);
/* Of the code's time, over all calls. */
double samples_mean(sample_list all);

/* Whether one more launch like the last would exceed the budget. */
bool samples_use_up(sample_list all, double budget);

#endif
