/* The queries and the radius that `check` and `bench` give a search. */
#ifndef HARNESS_TASKS_NEIGHBOURS_WORKLOAD_H
#define HARNESS_TASKS_NEIGHBOURS_WORKLOAD_H

#include "harness/model/task.h"

extern const task_setting holding_setting, square_setting, spread_setting;

/* The queries are uniform in their box, or in the middle of it. With queries=0 each point asks. */
void derive_queries(arena *memory, problem *question);

#endif
