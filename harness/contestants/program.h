/* Any program as a contestant, from a line such as 'mine=python3 mine.py {points}'. It reads the
 * task's inputs from files, and prints what the task's command would. Its name stands among those
 * of the plug-ins. */
#ifndef HARNESS_CONTESTANTS_PROGRAM_H
#define HARNESS_CONTESTANTS_PROGRAM_H

#include "harness/contestants/plugin.h"
#include "harness/model/task.h"

typedef struct program {
    const char *name, *line;
    words arguments;    /* with their placeholders */
    const char *folder; /* to run it in; "" for ours */
    words tasks;        /* that it has been given, without their settings */
} program;

/* `origin` begins each message. */
bool program_add(const char *line, const char *folder, const char *origin, program_error *error);
/* Null past the end, or if there is none. */
const program *program_at(size_t position);
const program *program_named(const char *name);

/* Unless it has {task}, a program prints one kind of answer: that of the first task it is given. */
void program_assign(const char *name, const task *kind);
bool program_solves(const program *outside, const task *kind);
/* False if the task cannot be posed by its placeholders. */
bool program_can_take(const program *outside, const task *kind, program_error *error);
/* Whether its line has the name in braces. */
bool program_has(const program *outside, const char *placeholder);

#endif
