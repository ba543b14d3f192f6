/* The results by cell: all repetitions of one contestant on one point set. */
#ifndef HARNESS_REPORT_RESULTS_SUMMARY_H
#define HARNESS_REPORT_RESULTS_SUMMARY_H

#include "harness/report/results/results.h"
#include "harness/report/results/statistics.h"
#include "harness/report/results/status.h"

typedef struct stage_calls {
    const char *predicate, *stage;
    double calls;
} stage_calls;

/* What was not measured is NaN. */
typedef struct cell {
    const char *task, *algo, *arith, *dataset, *isa, *machine;
    uint64_t n, seed, threads;

    const char *label;  /* the algorithm, and whatever else tells it from its rivals */
    const char *points; /* the data set, and its seed if there are several */

    const char *status; /* "ok" only if every repetition was */
    const char *reason; /* of a repetition that was not, if the results give one; else "" */
    double *times;      /* sorted */
    double *times_in_order;
    double *build_times, *query_times; /* sorted */
    size_t repeats;
    estimate time, query_time, to_double;
    double build, peak_bytes, rss_bytes, instructions, wrong;
    double calibration;  /* the best time of the fixed loop that follows each repetition */
    stage_calls *stages; /* each predicate's first stage holds its total */
    size_t stage_count;
    stage_calls *tallies; /* what was counted beside the predicates */
    size_t tally_count;
} cell;

/* Sorted by task, data set, seed, machine, algorithm, hardware, arithmetic and size. */
typedef struct summary {
    arena *memory;
    cell *cells;
    size_t count;
    const char *best_isa; /* null if the machines differ in it */
} summary;

summary summarise(const results *all);

#define INDIRECT_DOUBLES "double-indirect"

/* The same cell in plain doubles, or null. If the arithmetic is called through a pointer, they are
 * the doubles that are called so too, where those were measured. */
const cell *cell_in_doubles(const summary *all, const cell *c);

/* Selects cells. A null or zero field matches any. */
typedef struct pattern {
    const char *task, *algo, *label, *arith, *dataset, *points;
    const char *isa;
    uint64_t n, threads;
    bool timed; /* only cells that have a time */
} pattern;

bool cell_matches(const cell *c, pattern wanted);

/* The matching cell with the largest n, or null. */
const cell *largest_cell(const summary *all, pattern wanted);

/* The distinct values of a text field among the matching cells, in order. */
#define DISTINCT(all, wanted, field) distinct_values(all, wanted, offsetof(cell, field))
words distinct_values(const summary *all, pattern wanted, size_t field_offset);

/* How many calls reached the stage; with a null stage, how many there were. A null predicate sums
 * over all. NaN if the cell has no counts. */
double cell_calls(const cell *c, const char *predicate, const char *stage);

/* How many calls reached the stage and none after it. A null predicate sums over all. Calls that
 * skip stages, as `adaptive` lets those beyond its range of exponents do, cannot be traced to where
 * they left.
 */
double cell_settled(const cell *c, const char *predicate, const char *stage);

/* NaN if there is none of that name. */
double cell_tally(const cell *c, const char *name);

/* For people. */
const char *cell_name(arena *memory, const cell *c);

/* The contents of summary.csv. */
table summary_table(const summary *all);

static inline bool cell_has_answer(const cell *c) {
    return trial_finished(trial_status_named(c->status));
}

static inline bool cell_went_wrong(const cell *c) {
    return trial_went_wrong(trial_status_named(c->status));
}

#endif
