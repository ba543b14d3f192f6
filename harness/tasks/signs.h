#ifndef HARNESS_TASKS_SIGNS_H
#define HARNESS_TASKS_SIGNS_H

#include "harness/tasks/task.h"

/* The data set of random operands with a share of the hardest among them. */
#define HARD_PREFIX "hard:percent="
/* That of random operands whose coordinates span a number of bits. */
#define WIDE_PREFIX "wide:bits="

extern const task sign_tasks[NL_PREDICATE_COUNT];

/* The size `n` counts calls in a predicate's own data sets, and points in all others. */
uint64_t sign_calls(const char *predicate, const char *dataset, uint64_t n);

#endif
