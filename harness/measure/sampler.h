/* Decides who runs when, for `bench` and `gate` alike.
 *
 * Cells that are set against each other form a group. In each round, the members of a group that
 * need more get a launch each, and those launches take turns call by call, in random order. So
 * whatever slows the machine for a while falls on them alike. The groups of a round follow each
 * other in random order, which spreads each cell's launches over the whole time. Every decision is
 * made from the rows so far, so a resumed run goes on as it would have.
 *
 * Then come the contests, which a suite's claims ask for. Each has rounds of its own. */
#ifndef HARNESS_MEASURE_SAMPLER_H
#define HARNESS_MEASURE_SAMPLER_H

#include "harness/measure/progress.h"
#include "harness/measure/runner.h"

enum { DEFAULT_BUDGET_SECONDS = 30 };

/* The way to a runner. */
typedef struct runner_link {
    runner_reply (*ask)(void *context, runner_request asked);
    void *context;
} runner_link;

typedef struct entrant {
    runner_link link;
    cell_place place;
    const char *name;
    double work; /* its share of the progress line */

    uint64_t repeats; /* the launches that it gets in any case, unless `budget_binds` */
    double budget;    /* in seconds */
    bool budget_binds;
    size_t baseline; /* the position of the entrant that it is set against, or its own */
    double goal;     /* for the sampler's rule */
} entrant;

/* A launch makes calls until they have taken `seconds` or are `most_calls`. */
typedef struct launch_length {
    double seconds;
    size_t most_calls;
    bool seeks_rare_faults; /* it then makes several calls even if they take longer */
} launch_length;

/* A few entrants that take turns, round after round, for as long as a question on them is open. */
typedef struct contest {
    size_t positions[CASE_CELLS];
    size_t count;
    bool (*is_open)(const void *question, const sample_list *samples);
    const void *question;
} contest;

typedef struct sampler {
    /* The rule: whether an entrant and its baseline are to run again. */
    bool (*wants_more)(const void *context, double goal, sample_pairs pairs, bool has_budget);
    const void *context;
    launch_length length;    /* of the launches that the rule asks for */
    const contest *contests; /* among the entrants of the next run */
    size_t contest_count;
    progress line;
    uint64_t round;
} sampler;

/* Measures what the runners' journals still lack, and then leaves the entrants' blocks. Those of
 * one block must stand together. */
void sampler_run(sampler *self, const entrant *entrants, size_t count);

#endif
