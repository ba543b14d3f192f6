/* Writes a results directory, a row at a time as the runs finish. */
#ifndef JOURNAL_H
#define JOURNAL_H

#include "harness/measure/plan.h"
#include "harness/measure/trial.h"

typedef struct journal {
    const char *runs_path, *counts_path, *processor;
    FILE *runs, *counts;
} journal;

/* Starts the directory afresh. */
journal journal_open(arena *memory, const char *folder, const suite *experiment,
                     const machine *host);
void journal_close(journal *log);

void journal_run(journal *log, const heat *points, const contestant *who, uint64_t repeat,
                 const outcome *result);
void journal_counts(journal *log, const heat *points, const contestant *who,
                    const measurement *measured);

#endif
