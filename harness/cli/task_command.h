/* Every task's command, made from its descriptor. */
#ifndef HARNESS_CLI_TASK_COMMAND_H
#define HARNESS_CLI_TASK_COMMAND_H

#include "harness/cli/command.h"

const command *task_command(arena *memory, const task *kind);

/* Adds the task's settings, and the flags that say how its inputs are read. */
void add_problem_flags(command *described, const task *kind);
/* Such as "FILE" or "MAP MAP": the inputs that no flag names. Sets their number. */
const char *operand_names(arena *memory, const task *kind, size_t *count);
/* Ends the program if a setting is missing, or the task refuses them. The path may be null. */
void require_settings(const arguments *given, const task *kind, const char *output_path);

#endif
