/* The start and the goal of a path. */
#ifndef HARNESS_TASKS_PATHS_TERMINALS_H
#define HARNESS_TASKS_PATHS_TERMINALS_H

#include "harness/model/task.h"

extern const task_setting start_setting, goal_setting;

static inline nearlab_point point_in(const problem *question, const task_setting *setting) {
    const double *at = value_of(question, setting)->numbers;
    return (nearlab_point){at[0], at[1]};
}

/* Gives a problem on a map those that it lacks. They are roomy places near its lower left and its
 * upper right: in the polygon with the most vertices, or else anywhere. */
void derive_terminals(arena *memory, problem *question);

#endif
