/* Runs a peer in Python. It gets its input and leaves its answer in a file in memory, and prints a
 * line at each of the clock's marks, so its start is not timed. */
#ifndef HARNESS_PEERS_PYTHON_SCRIPT_H
#define HARNESS_PEERS_PYTHON_SCRIPT_H

#include <nearlab_plugin.h>

#include <stdbool.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

/* The file is its first argument. The script must have no single quotes. */
static inline bool run_python(const nearlab_call *call, const char *script, int file,
                              const char *arguments) {
    char line[4096];
    snprintf(
        line, sizeof line,
        "OMP_NUM_THREADS=%zu OPENBLAS_NUM_THREADS=%zu /usr/bin/python3 -c '%s' /proc/self/fd/%d %s",
        call->threads, call->threads, script, file, arguments);
    /* NOLINTNEXTLINE(cert-env33-c): nothing in the line comes from outside. */
    FILE *marks = popen(line, "r");
    for (nearlab_mark moment = NEARLAB_STARTED; marks && fgetc(marks) == '\n'; moment++)
        call->mark(call, moment);
    return marks && pclose(marks) == 0;
}

#endif
