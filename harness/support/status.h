/* How a run ended, and whose code it was. */
#ifndef HARNESS_SUPPORT_STATUS_H
#define HARNESS_SUPPORT_STATUS_H

#include <stdbool.h>

/* What stands for the arithmetic of a plug-in's algorithm. */
#define OWN_ARITHMETIC "own"
/* And for a program's. It says, in every table, that the time is not that of a library call. */
#define WHOLE_PROCESS "whole-process"

typedef enum trial_status {
    TRIAL_OK,
    TRIAL_WRONG,
    TRIAL_FAILED, /* the algorithm gave up */
    TRIAL_CRASH,
    TRIAL_TIMEOUT,
    TRIAL_MEMORY,
    TRIAL_SKIPPED /* not run, or the input is outside what the contestant takes */
} trial_status;

const char *trial_status_name(trial_status status);
trial_status trial_status_named(const char *name);

/* Whether there was an answer, and so a time. */
bool trial_finished(trial_status status);
/* Of time or memory. */
bool trial_ran_out(trial_status status);
/* It was wrong, gave up or crashed. */
bool trial_went_wrong(trial_status status);
/* Going wrong outranks running out, which outranks being right, which outranks not having run. */
int trial_gravity(trial_status status);
/* The status of a cell that has had both. */
trial_status trial_status_after(trial_status earlier, trial_status later);

#endif
