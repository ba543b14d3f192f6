/* What follows a task's name, as in knn:k=10:metric=sphere. */
#ifndef HARNESS_TASKS_SETTINGS_H
#define HARNESS_TASKS_SETTINGS_H

#include "harness/tasks/task.h"

/* `name` is the plain task's, with settings. It always gives the same address. */
bool task_with_settings(const task *plain, const char *name, const task **found,
                        program_error *error);

#endif
