/* The pairs at the rim of a disc. A printed distance is rounded, so one may be at most the radius
 * although its pair is outside, or the reverse. */
#ifndef HARNESS_TASKS_RIM_H
#define HARNESS_TASKS_RIM_H

#include "harness/tasks/task.h"

/* A radius that holds every pair whose printed distance is at most this. */
double rim_widened(double radius);

/* Each takes rows that were found with such a radius, and drops those that do not belong. */

/* From row `first` on, by the question's exact radius. It counts those that print as inside. */
void rim_keep_exact(const problem *question, answer *reply, size_t first);
/* By the distances as they are printed, in the question's unit. */
void rim_keep_printed(const problem *question, answer *reply, double radius);

#endif
