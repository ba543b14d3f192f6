/* Holds contestants against the oracle, and saves a small failing set for each disagreement. */
#ifndef HARNESS_MEASURE_CHECK_H
#define HARNESS_MEASURE_CHECK_H

#include "harness/contestants/contestant.h"

typedef struct check_set {
    const char *name;
    const task *owner; /* the only task that it is for; null for all */
    problem question;
} check_set;

typedef struct check_plan {
    contestant *contestants; /* grouped by task */
    size_t contestant_count;
    check_set *sets;
    size_t set_count;
    size_t hunted_calls; /* in each of the sets that are hunts */
    uint64_t repeats;    /* of each call */
    uint64_t seed;
    double timeout, slack;
    const nl_size_range *range; /* of the coordinates, beside zero; null for any */
    const char *folder;         /* made when there is a first counterexample */
} check_plan;

/* Prints a matrix per task, then the findings. Only exact variants affect the status. */
exit_status check_run(arena *memory, const check_plan *work);

#endif
