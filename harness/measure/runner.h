/* Runs the cells of a plan one call at a time, as the sampler asks, and writes their rows. Requests
 * and replies are plain data, so that the sampler may be in another process. */
#ifndef HARNESS_MEASURE_RUNNER_H
#define HARNESS_MEASURE_RUNNER_H

#include "harness/measure/instructions.h"
#include "harness/measure/journal.h"

typedef struct runner runner;

typedef struct runner_setup {
    const plan *work;
    const machine *host;
    const instruction_counter *counter; /* may be null */
    journal *log;
} runner_setup;

runner *runner_open(arena *memory, runner_setup setup);
/* Returns how many cells of exact variants were wrong, gave up or crashed. */
size_t runner_close(runner *self);

/* In the order in which a cell gets them. */
typedef enum runner_action {
    RECALL,  /* the journal's sample of that number, from 0 */
    PREPARE, /* a run that counts predicate calls and warms the machine up; its time is dropped */
    COUNT,   /* the instructions of the block's prepared cells, unless that has been done */
    CALL,    /* one timed call, in the cell's launch or else in a new one */
    CLOSE,   /* ends the launch */
    RECORD,  /* writes its row, with that number as the round */
    LEAVE    /* frees the block */
} runner_action;

typedef struct runner_request {
    runner_action action;
    cell_place place;
    uint64_t number;
    double typical, spent; /* for RECORD: the seconds of a typical call, and of the whole launch */
} runner_request;

typedef struct runner_reply {
    uint64_t rows;       /* of the cell */
    bool has_stopped;    /* its last call had no answer */
    uint64_t last_round; /* of any cell */
    double seconds;      /* of a CALL: the code's time */
    bool has_sample;     /* of a RECALL or a RECORD */
    sample row;
} runner_reply;

runner_reply runner_serve(runner *self, runner_request asked);

/* A rough forecast of one launch's seconds. */
double runner_forecast(const block *points, const contestant *who);

#endif
