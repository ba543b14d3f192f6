/* Runs someone else's program under limits, and leaves none of its processes behind.
 *
 * A supervisor stands between: nearlab itself, started afresh. It outlives a caller that is killed
 * for long enough to clean up. It is also small, which matters because a process starts with the
 * memory mark of the one that forked it. */
#ifndef HARNESS_SUPPORT_SUPERVISOR_H
#define HARNESS_SUPPORT_SUPERVISOR_H

#include "datasets/io/text.h"
#include "harness/support/clocks.h"

#include <stdio.h>

typedef struct supervision {
    words arguments;     /* from the program's name on; no shell reads them */
    const char *folder;  /* to run it in; "" for ours */
    const char *input;   /* a file for its standard input */
    const char *scratch; /* a folder of files, which is removed when the program ends */
    FILE *out;           /* gets its standard output */
} supervision;

typedef struct process_limits {
    double seconds;
    uint64_t memory_bytes; /* resident, of all its processes together; 0 for no limit */
    uint64_t output_bytes;
    size_t threads; /* that it was given cores for */
} process_limits;

typedef enum process_ending {
    PROCESS_ENDED, /* by itself */
    PROCESS_TOO_SLOW,
    PROCESS_TOO_LARGE,
    PROCESS_FLOODED
} process_ending;

typedef struct process_report {
    process_ending ending;
    int wait_status;
    clocks used;
    double waiting; /* see clocks_waiting */
    uint64_t rss_bytes;
    char last_errors[320]; /* the end of its standard error */
} process_report;

process_report supervise(const supervision *job, process_limits limits);

/* What follows the program's name, if it was started as a supervisor. */
#define SUPERVISOR_ARGUMENT "--supervise"
exit_status supervisor_serve(const char *const *arguments);

#endif
