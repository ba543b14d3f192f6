/* The files that a task's command is given. A fault in one ends the program. */
#ifndef HARNESS_CLI_TASK_INPUTS_H
#define HARNESS_CLI_TASK_INPUTS_H

#include "harness/cli/command.h"

/* Ends the program if an output would replace another file of the command, or if two inputs are -.
 */
void require_distinct_files(const arguments *given);

/* The task with the settings of the flags. `first` is its first input, or null if that is not read.
 */
const task *task_under_flags(const arguments *given, const task *kind, const input_value *first);

/* The problem of a task under its flags. `paths` name the inputs that no flag does. Its task may be
 * another, if the input calls for that. */
problem read_problem(const arguments *given, const task *kind, words paths);

/* What a verdict covers: how many rows were read, and from where. */
const char *describe_input(arena *memory, const problem *question);

/* Whether a column names that input's points or features, so that ids make sense. */
bool is_named_in_answer(const task *kind, int position);

/* Ends the program if both names are one file. Either may be null. */
void refuse_overwriting(const char *target, const char *other);

#endif
