/* The steps of every command that solves a task: choose, solve, verify, draw. */
#ifndef HARNESS_CLI_SOLVING_H
#define HARNESS_CLI_SOLVING_H

#include "harness/cli/task_inputs.h"
#include "harness/contestants/contestant.h"

/* The oracle's ruling in one line. */
const char *describe_verdict(arena *memory, const problem *question, const verdict *ruling,
                             size_t rows);

void start_threads(size_t threads);
contestant contestant_of(const arguments *given, const task *kind);
_Noreturn void die_of_status(nearlab_status status, const problem *question,
                             const nearlab_error *error);
void solve_or_die(const arguments *given, const contestant *who, const problem *question,
                  bool counting, answer *reply, measurement *measured);
void draw_answer(const arguments *given, const problem *question, const answer *reply);
void print_stats(const arguments *given, const contestant *who, const problem *question,
                 nearlab_cost cost);

#endif
