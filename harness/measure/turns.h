/* Two builds of the same plug-ins or programs, measured in turns.
 *
 * Each build has a process of its own, a *side*, so that the two share no library. Each side has a
 * runner and writes its own results directory. The sampler is in a third process, the leader, and
 * sets each cell of the new build against the same cell of the base. */
#ifndef HARNESS_MEASURE_TURNS_H
#define HARNESS_MEASURE_TURNS_H

#include "harness/measure/runner.h"
#include "harness/report/gate/rules.h"

#include <sys/types.h>

/* A side, as the leader sees it. */
typedef struct side {
    pid_t process;
    int channel;
    struct offer *offers; /* its cells */
    size_t count;
} side;

/* Like fork: false in the new side, which then has only its `channel`, and calls turns_follow. If
 * the side ends before it has a plan, so does the leader, with the same status. */
bool turns_start_side(arena *memory, side *started);

/* Offers every cell of the plan, and runs them as it is asked. */
void turns_follow(int channel, runner *running, const plan *work);

/* Measures each cell until its verdict is clear, or its budget is spent, and ends the sides. A
 * `budget` above 0 replaces those of the plan. True if the new build has an exact variant that went
 * wrong. */
bool turns_lead(arena *memory, side *base, side *fresh, const gate_rules *rules, double budget);

#endif
