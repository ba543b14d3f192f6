/* The files that show a contestant's fault: the input as it was, and as small as it can be made. */
#ifndef HARNESS_MEASURE_COUNTEREXAMPLES_H
#define HARNESS_MEASURE_COUNTEREXAMPLES_H

#include "harness/measure/journal.h"

typedef struct saved_fault {
    const char *size;      /* of the small input, such as "4 points" */
    size_t point_count;    /* in all of its parts */
    const char *paths;     /* of its files, with commas between them */
    const char *whole;     /* the same for the input as it was */
    const char *arguments; /* with which the task's command takes it; null if that is one path */
    const char *reason;    /* of the fault on it */
    const char *call;      /* the predicate call that is to blame, or null */
    const char *picture;   /* as sketch_encode gives it; empty if it is large, or has none */
} saved_fault;

/* The files' names start with the stem, whose folder must be there. */
saved_fault save_counterexample(arena *memory, const char *stem, const trial *setup,
                                const outcome *failure, double patience);

/* The same for each cell of a finished run that went wrong, into its directory and its results. */
void save_counterexamples(const plan *work, journal *log, const char *folder);

#endif
