/* Child processes that never outlive this one. */
#ifndef HARNESS_SUPPORT_CHILD_H
#define HARNESS_SUPPORT_CHILD_H

#include "datasets/io/arena.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* A child's status if it could not become the program that it was meant to. */
enum { COULD_NOT_START = 127 };

/* Like fork, but failure ends the program. The child is deaf to Ctrl-C and its like, so that an
 * interruption cannot pass for a crash: it ends because its parent does. */
pid_t child_fork(void);
/* As waitpid gives it. */
int child_wait(pid_t child);

/* Like execvp: it returns only on failure. */
void child_become(const char *const *arguments);

/* Another program. Null streams are /dev/null; standard error stays ours. */
typedef struct tool {
    const char *const *arguments; /* from its name on the PATH to a null */
    const char *folder;           /* null for ours */
    const char *locale;           /* null for ours */
    FILE *in, *out;
} tool;

/* Runs it without a shell. True if it ends with status 0. */
bool tool_run(tool program);
/* The first line that `NAME --version` prints, or null if the tool is missing. */
const char *tool_version(arena *memory, const char *name);

/* This program's own file. */
const char *own_path(arena *memory);

#endif
