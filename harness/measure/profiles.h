/* Reads the profiles that callgrind writes: of one region, or of a program and all its processes.
 */
#ifndef HARNESS_MEASURE_PROFILES_H
#define HARNESS_MEASURE_PROFILES_H

#include "datasets/io/output.h"
#include "datasets/io/text.h"

/* The names of callgrind's files begin so, and go on with the number of the process. */
#define PROFILE_PREFIX "callgrind" UNFINISHED_MARK
#define LOG_PREFIX "valgrind" UNFINISHED_MARK

typedef struct instruction_count {
    uint64_t instructions; /* 0 if there is no count */
    uint64_t in_build;     /* 0 if that is not known */
    const char *obstacle;  /* why there is none, or null; a constant */
} instruction_count;

/* From the dumps of one process, whose names are `stem` and a number: the instructions since the
 * region last began, up to its end. 0 unless they are whole profiles. */
instruction_count profile_of_region(const char *stem);

/* After an exec, callgrind starts its files afresh under the same names. So they are read as they
 * are closed, and the order in which that happens shows whether any part of the work is missing. */
typedef struct profile_watch profile_watch;

/* Null if the kernel will not watch the folder. */
profile_watch *profile_watch_start(arena *memory, const char *folder);
/* Reads until the other end of the pipe `running` is closed, and ends the watch. The program must
 * run with a log for each process, and with a dump before each fork and exec. */
instruction_count profile_watch_finish(profile_watch *watch, int running);

#endif
