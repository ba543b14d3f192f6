/* The pairs at the edge of a disc. A printed distance is rounded, so one may be at most the radius
 * although its pair is outside, or the reverse.
 *
 * With --as-printed the problem is that of a slightly wider radius, and the pairs that print as
 * beyond the user's are dropped last. Without it, the command tells of those that print as inside.
 */
#ifndef HARNESS_TASKS_NEIGHBOURS_PRINTED_RADIUS_H
#define HARNESS_TASKS_NEIGHBOURS_PRINTED_RADIUS_H

#include "harness/tasks/neighbours/pairs.h"

extern const task_setting as_printed_flag;

/* Takes the radius from the user's unit to the library's, and widens it for --as-printed. */
bool prepare_radius(arena *memory, problem *question, program_error *error);
bool goes_by_exact_radius(const problem *question);

typedef struct radius_watch {
    delivery to; /* first, so that a watch is a receiver's context either way */
    nearlab_pair_receiver *receive;
    double radius, radius_to_ask;
    size_t left_out;
} radius_watch;

radius_watch watch_radius(const problem *question, const nearlab_options *options, double radius,
                          answer *reply);
void tell_of_watch(const radius_watch *watch);

/* These do nothing without --as-printed. `lists` solves the problem as lists of neighbours. */
typedef nearlab_status list_solver(const problem *question, const nearlab_options *options,
                                   answer *reply);
void drop_beyond_printed(const problem *question, answer *reply);
/* Adds those pairs again, at the end. False if there are none. */
bool restore_beyond_printed(const problem *question, list_solver *lists, answer *reply);
/* Adds the step to a query's count for each of its pairs. */
void count_beyond_printed(const problem *question, list_solver *lists, int step, answer *reply);

#endif
