/* The results by cell. */
#ifndef HARNESS_REPORT_RESULTS_SUMMARY_H
#define HARNESS_REPORT_RESULTS_SUMMARY_H

#include "harness/report/results/against.h"
#include "harness/report/results/results.h"

/* Sorted by task, data set, seed, machine, algorithm, hardware, arithmetic and size. */
typedef struct summary {
    arena *memory;
    cell *cells;
    size_t count;
    const char *best_isa; /* null if the machines differ in it */
} summary;

summary summarise(const results *all);

/* The same cell in another arithmetic, or null. */
const cell *cell_in(const summary *all, const cell *c, const char *arith);
/* The same in the plain doubles that are called as its own arithmetic is. */
const cell *cell_in_doubles(const summary *all, const cell *c);
/* The one that the run took its ratio to. Null if there is none, or if that is the cell itself. */
const cell *cell_baseline(const summary *all, const cell *c);

/* Selects cells. A null or zero field matches any. */
typedef struct pattern {
    const char *task, *algo, *label, *arith, *dataset, *points;
    const char *isa;
    uint64_t n, threads;
    bool timed;      /* only cells that have a time */
    bool went_wrong; /* only cells that did */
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

#endif
