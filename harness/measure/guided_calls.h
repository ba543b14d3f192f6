/* The hunt that a plug-in's own filter guides. */
#ifndef HARNESS_MEASURE_GUIDED_CALLS_H
#define HARNESS_MEASURE_GUIDED_CALLS_H

#include "harness/measure/trial.h"

typedef struct guided_calls {
    point_set operands; /* none if the contestant has no filter for its predicate */
    double nearest;     /* as `follow` of hunt_methods gives it */
} guided_calls;

/* The trial's problem has the calls to start from. The filter runs in a child process. If it
 * crashes or takes longer than the trial may, the call that it had is among the operands. */
guided_calls find_guided_calls(arena *memory, const trial *setup, uint64_t seed);

#endif
