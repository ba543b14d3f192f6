/* A cell: all repetitions of one contestant on one point set. */
#ifndef HARNESS_REPORT_RESULTS_CELL_H
#define HARNESS_REPORT_RESULTS_CELL_H

#include "harness/report/results/ratios.h"
#include "harness/support/status.h"

/* The columns that name a cell, as flags and rules call them. */
#define CELL_KEYS "task,algo,arith,dataset,isa,n,seed,threads"

typedef struct stage_calls {
    const char *predicate, *stage;
    double calls;
} stage_calls;

typedef struct time_quotient {
    estimate figure;
    size_t pairs; /* 0 if the two cells did not run in the same rounds */
} time_quotient;

/* What was not measured is NaN. */
typedef struct cell {
    const char *task, *algo, *arith, *dataset, *isa, *machine;
    uint64_t n, seed, threads;

    const char *label;  /* the algorithm, and whatever else tells it from its rivals */
    const char *points; /* the data set, and its seed if there are several */

    const char *status; /* "ok" only if every repetition was */
    const char *reason; /* of a repetition that was not, if the results give one; else "" */

    /* What the run asked for. `against` is "" by default, and the precision is a share. */
    const char *against;
    double precision, budget;

    sample_list samples;
    size_t repeats; /* their number */
    /* The code's times, without the waiting for a core. */
    double *times; /* sorted */
    estimate time, query_time, to_double;
    double build;
    /* Medians of the columns as they stand. */
    struct {
        estimate total;
        double build, query, cpu, waiting;
    } recorded;

    double peak_bytes, rss_bytes, instructions, wrong;
    double build_instructions;
    const char *uncounted; /* why it has no instruction count, if one was asked for; else "" */
    estimate lost_bytes;   /* by a call; the ends are those of the repetitions */
    double calibration;    /* the best time of the fixed loop that follows each repetition */
    stage_calls *stages;   /* each predicate's first stage holds its total */
    size_t stage_count;
    stage_calls *tallies; /* what was counted beside the predicates */
    size_t tally_count;
} cell;

/* The keys of a row of runs.csv or counts.csv, as a cell that has nothing else. */
cell cell_key_at(const table *grid, size_t row);

/* A text that is equal for equal keys. It leaves out the machine. */
const char *cell_id(arena *memory, const cell *c);
/* The same without the threads, on which no count of calls depends. */
const char *cell_counts_id(arena *memory, const cell *c);

/* One phase of a cell over one of another, with its 95% interval. It is paired if the rows allow
 * that. Otherwise it is that of the geometric means, with Welch's interval. */
time_quotient cell_phase_ratio(const cell *subject, phase of_subject, const cell *baseline,
                               phase of_baseline);
/* The same of the whole times, with an interval that misses with the chance `risk`. */
estimate cell_ratio_at_risk(const cell *subject, const cell *baseline, double risk);
/* Of the whole times. NaN if the baseline is null. */
estimate cell_ratio(const cell *subject, const cell *baseline);

/* Whether it is that of someone else's algorithm or program. */
static inline bool is_outsider(const char *arith) {
    return is_same(arith, OWN_ARITHMETIC) || is_same(arith, WHOLE_PROCESS);
}

static inline bool cell_has_answer(const cell *c) {
    return trial_finished(trial_status_named(c->status));
}

static inline bool cell_went_wrong(const cell *c) {
    return trial_went_wrong(trial_status_named(c->status));
}

#endif
