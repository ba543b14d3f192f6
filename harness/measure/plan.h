/* A suite and the flags that override it, spelt out as the cells to measure. */
#ifndef HARNESS_MEASURE_PLAN_H
#define HARNESS_MEASURE_PLAN_H

#include "datasets/generators/generator.h"
#include "datasets/points/read.h"
#include "harness/contestants/contestant.h"
#include "harness/measure/suite.h"
#include "harness/report/results/cell.h"

enum { MOST_CELLS = 10000000 };

/* The positions of a cell's block in the plan, and of the cell in its block. */
typedef struct cell_place {
    size_t block, cell;
} cell_place;

typedef struct plan_cell {
    contestant who;
    uint64_t repeats, memory_bytes; /* no memory limit was given if that is 0 */
    double timeout, slack;
    double precision, budget; /* a share, and seconds; each is 0 if it was not given */
    const char *against;      /* "" by default */
    bool counts_instructions;
    bool declines_counting; /* its section says so */
    bool counts_if_quick;   /* them, to stand beside a claim's times */
    bool counts_phases;     /* those of the build apart */
    bool counts_properties;
    bool is_contested; /* it is in a request */
    bool has_baseline; /* another cell of the plan, which its ratio is taken to */
    cell_place baseline;
} plan_cell;

/* The cells that share one point set. They run interleaved, as in a randomised block design. */
typedef struct block {
    const char *dataset; /* its name in the results, which is never a path */
    size_t dimension;
    const task *owner; /* if it is one of a task's own data sets */
    bool is_points;    /* one of the built-in sets that all tasks take */
    const char *path;  /* if it is a file */
    input_value from_file;
    uint64_t n, seed;
    size_t arrival; /* in the suite, which orders the blocks of one size */
    plan_cell *cells;
    size_t count;
} block;

/* One case of a claim on times. Its cells are measured in turns until the verdict is clear. */
typedef struct timing_request {
    const claim *about;
    claim_case planned;            /* its cells have only their keys */
    cell_place places[CASE_CELLS]; /* of those that are not null */
    size_t count;
    double budget; /* in seconds, for each cell */
} timing_request;

/* Blocks that are measured together, because ratios are taken between them. Most are one block. */
typedef struct batch {
    size_t *blocks;
    size_t count;
    const timing_request **requests;
    size_t request_count;
} batch;

/* Blocks are in order of size, smallest first, and batches in that of their first blocks. */
typedef struct plan {
    block *blocks;
    size_t count;
    batch *batches;
    size_t batch_count;
    timing_request *requests;
    size_t request_count;
    bool lacks_peers;
    uint64_t fingerprint; /* of the settings and the files' points; the same on every machine */
} plan;

/* Reads every file and checks every name, so that a mistake shows before anything runs. The
 * requests are left to plan_add_requests, and the baselines and the batches are left to
 * plan_form_batches. */
bool plan_make(arena *memory, const suite *experiment, const section *overrides,
               const read_options *reading, plan *result, program_error *error);

problem block_problem(arena *memory, const block *points);

/* As the results will name it. */
cell plan_key(const block *points, const contestant *who);

bool is_same_contestant(const contestant *a, const contestant *b);

#endif
