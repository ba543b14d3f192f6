/* A Monte Carlo test of a pattern against complete spatial randomness. */
#ifndef HARNESS_TASKS_PATTERN_TEST_H
#define HARNESS_TASKS_PATTERN_TEST_H

#include "harness/tasks/contestant.h"
#include "harness/tasks/pattern.h"

#define PATTERN_LEVEL 0.05

typedef struct simulation_plan {
    size_t count;
    uint64_t seed;
    bool spans_window; /* the window is the points' bounding box, so the random ones span it too */
} simulation_plan;

typedef struct pattern_test {
    pattern_numbers low, high; /* the envelope: the least and the greatest of the random patterns */
    double p_value;
    int direction; /* 1 if clustered and -1 if regular at PATTERN_LEVEL, else 0 */
    double radius; /* where K shows that, if the nearest neighbours alone do not; otherwise NaN */
} pattern_test;

/* Ends the program without memory. */
pattern_test pattern_test_run(const contestant *who, const problem *question,
                              const pattern_numbers *observed, simulation_plan plan);

#endif
