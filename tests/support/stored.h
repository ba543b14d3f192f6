/* Results directories that tests write, so that statistics are judged without a clock. */
#ifndef TESTS_SUPPORT_STORED_H
#define TESTS_SUPPORT_STORED_H

#include "harness/report/results/ratios.h"
#include "tests/support/program.h"

/* A timed row of runs.csv, for the task ann on one thread. Null texts are "mine", "own", "uniform"
 * and empty, and `further` is "COLUMN=VALUE" between commas. */
typedef struct stored_row {
    const char *algo, *arith, *dataset;
    int round;
    double seconds; /* the code's */
    double waiting;
    const char *further;
} stored_row;

table stored_runs(void);
void stored_add(table *runs, stored_row row);
/* `meta` is further lines of meta.csv. */
void stored_save(const table *runs, const char *folder, const char *meta);

double random_normal(random_source *random);

/* Room for so many pairs of launches of one call, of which none is there yet. */
sample_pairs room_for_pairs(size_t count);
void add_pair(sample_pairs *pairs, double subject, double baseline);

#endif
