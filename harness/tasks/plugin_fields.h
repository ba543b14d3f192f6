/* The fields that nearlab_algorithm has for single tasks, as functions of the general entry's type.
 * They write straight into the answer, so that they cost a plug-in no time and no memory. */
#ifndef HARNESS_TASKS_PLUGIN_FIELDS_H
#define HARNESS_TASKS_PLUGIN_FIELDS_H

#include "harness/model/task.h"
#include "nearlab_plugin.h"

/* What stands behind a nearlab_call. */
typedef struct plugin_call {
    nearlab_call call;
    const nearlab_algorithm *algorithm;
    const problem *question;
    answer *reply;
    size_t most_neighbours;   /* of a list that is reported; 0 for no limit */
    struct plugin_call *self; /* through which a function of the call may change it */
} plugin_call;

/* Null unless the algorithm has a field for the task, and that can take its settings. */
nearlab_solver *solver_by_field(const nearlab_algorithm *algorithm, const task *kind);

/* Whether release 1.1 gave the task to a program that has the placeholder {task}. */
bool is_task_for_any_program(const task *kind);

#endif
