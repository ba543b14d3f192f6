/* --metric, --periodic and --ties. They stand for settings of a task, as in ann:metric=sphere. */
#ifndef HARNESS_CLI_METRIC_FLAGS_H
#define HARNESS_CLI_METRIC_FLAGS_H

#include "harness/cli/command.h"
#include "harness/tasks/task.h"

bool has_metric_flags(const arguments *given);

/* Whether the task has a setting for each of them that is given. */
bool takes_metric_flags(const arguments *given, const task *kind);

/* The named task with those settings. Ends the program if there is none, or it lacks one. */
const task *task_under_flags(const arguments *given, const char *name);

/* The metres in the unit of --unit; 0 without it. */
double argument_unit(const arguments *given, const task *kind);

#endif
