/* The task `pattern`. The problem's box is the window, and its radius the last of the radii. */
#ifndef HARNESS_TASKS_PATTERN_H
#define HARNESS_TASKS_PATTERN_H

#include "harness/tasks/task.h"

enum { PATTERN_RADII = 101 };

/* The numbers of an answer. */
typedef struct pattern_numbers {
    nearlab_pattern_summary summary;
    double radii[PATTERN_RADII], g[PATTERN_RADII], k[PATTERN_RADII];
} pattern_numbers;

static inline const pattern_numbers *pattern_of(const answer *reply) {
    return (const pattern_numbers *)reply->numbers;
}

/* A quarter of the window's shorter side, or less where that would bring too many pairs. */
double pattern_usual_radius(nearlab_box window, size_t count);

#endif
