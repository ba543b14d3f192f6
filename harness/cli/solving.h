/* The steps of every command that solves a task: choose, solve, verify, draw. */
#ifndef HARNESS_CLI_SOLVING_H
#define HARNESS_CLI_SOLVING_H

#include "harness/cli/input_files.h"
#include "harness/tasks/contestant.h"
#include "harness/tasks/task.h"

/* The oracle's ruling in one line. */
const char *describe_verdict(arena *memory, const task *kind, const verdict *ruling, size_t rows);
/* What the ruling covers: how many rows were read, and from where. */
const char *describe_input(arena *memory, const problem *question);

void start_threads(size_t threads);
contestant contestant_of(const arguments *given, const task *kind);
_Noreturn void die_of_status(const arguments *given, nearlab_status status, const problem *question,
                             const nearlab_error *error);
void solve_or_die(const arguments *given, const contestant *who, const problem *question,
                  bool counting, answer *reply, measurement *measured);
bool passes_oracle(arena *memory, const contestant *who, const problem *question,
                   const answer *reply);
void draw_answer(const arguments *given, const task *kind, const problem *question,
                 const answer *reply);
void print_stats(const arguments *given, const contestant *who, const problem *question,
                 answer *reply, nearlab_cost cost);

#endif
