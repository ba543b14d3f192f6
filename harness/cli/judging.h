/* What the commands that judge stored results share. */
#ifndef HARNESS_CLI_JUDGING_H
#define HARNESS_CLI_JUDGING_H

#include "harness/cli/command.h"
#include "harness/report/gate/verdict.h"

/* Says what it lacks, if it is incomplete. */
results read_results(arena *memory, const char *folder);

gate_rules rules_of(const arguments *given);

/* Compares the two directories, writes the verdict, and gives the command's status. With
 * `needs_costs`, it is an error if only the answers could be judged. */
exit_status judge_results(const arguments *given, const char *base, const char *fresh,
                          bool needs_costs);

#endif
