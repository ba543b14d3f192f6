/* The calls of one launch, which make one row of runs.csv. */
#ifndef HARNESS_MEASURE_CALL_LOG_H
#define HARNESS_MEASURE_CALL_LOG_H

#include "harness/measure/trial.h"
#include "harness/report/results/samples.h"

/* A zeroed one is empty. */
typedef struct call_log {
    sample_list each; /* the calls that had an answer */
    outcome worst;    /* the first one's, with the status and the reason of the worst */
    outcome failure;  /* of the last call, if that had none; else its status is TRIAL_OK */
    double lost_bytes, weighed_calls;
} call_log;

/* Gives `worst` the other's status and reason, if only that is wrong. */
void call_log_keep_worse(outcome *worst, const outcome *next);

/* `cores` are those that the call could use. */
void call_log_add(arena *memory, call_log *log, const outcome *result, size_t cores);

/* The row of a launch whose typical call takes the code so many seconds. Its other times are in
 * the proportions of the middle half of the calls. There must be a call with an answer. */
sample call_log_summary(const call_log *log, double typical_seconds);

/* By the average call, from 0 up. NaN if none was weighed. */
double call_log_lost_bytes(const call_log *log);

#endif
