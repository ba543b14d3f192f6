/* A results directory: its raw files. docs/results-format.md describes them. */
#ifndef HARNESS_REPORT_RESULTS_RESULTS_H
#define HARNESS_REPORT_RESULTS_RESULTS_H

#include "harness/report/results/table.h"

#define RESULTS_FORMAT "1"
#define RUNS_COLUMNS                                                                               \
    "task,algo,arith,dataset,n,seed,threads,isa,machine,repeat,status,build_s,query_s,total_s,"    \
    "peak_bytes,rss_bytes,instructions,wrong"
/* Further columns of runs.csv, which older directories lack. */
#define LATER_RUNS_COLUMNS                                                                         \
    "calibration_s,reason,round,calls,cpu_s,wait_s,mean_s,spent_s,lost_bytes,uncounted,against,"   \
    "precision,budget_s,build_instructions"
#define COUNTS_COLUMNS "task,algo,arith,dataset,n,seed,isa,predicate,stage,calls"
#define COUNTEREXAMPLES_COLUMNS "task,algo,arith,dataset,n,status,points,size,reason,files,picture"

/* A key of meta.csv for as long as a run has not finished. */
#define UNFINISHED_KEY "unfinished"

/* A key with one value in two directories whose repetitions ran in turns, pair by pair. */
#define TURNS_KEY "turns"

typedef struct results {
    table meta, runs, counts;
    table counterexamples; /* it has no file unless it has rows */
    input claims;          /* the suite's sections for the report; likewise */
} results;

bool results_exist(const char *folder);

/* Checks the format's version and every number. */
bool results_load(arena *memory, const char *folder, results *loaded, program_error *error);

/* If the run has not finished, a phrase that says so and how to complete it. Otherwise null. */
const char *results_unfinished(const results *all);

/* 0 if there is none. */
uint64_t results_last_round(const results *all);

/* Adds the rows of `more`, matching columns by name. Its rounds are numbered on after the others,
 * so that rows of two runs never pass for a pair. */
void results_merge(results *into, const results *more);

void results_save(const results *all, const char *folder);
void results_save_counterexamples(const results *all, const char *folder);

/* Empty if there is no such key. */
const char *results_meta(const results *all, const char *key);

/* Merged directories may have several. */
words results_meta_values(const results *all, const char *key);

/* Whether both have the same values under the key, or both none. */
bool results_agree(const results *a, const results *b, const char *key);

#endif
