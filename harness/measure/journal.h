/* Writes a results directory, a row at a time as the runs finish. Whenever the program stops, the
 * directory holds whole rows and can be resumed. */
#ifndef HARNESS_MEASURE_JOURNAL_H
#define HARNESS_MEASURE_JOURNAL_H

#include "harness/measure/plan.h"
#include "harness/measure/profiles.h"
#include "harness/measure/trial.h"
#include "harness/report/results/results.h"
#include "harness/support/dictionary.h"

/* What to do about results that are already there. */
typedef enum journal_mode { JOURNAL_REFUSE, JOURNAL_REPLACE, JOURNAL_RESUME } journal_mode;

typedef struct cell_record {
    uint64_t rows;
    trial_status status, last; /* over all rows, and of the last */
    sample_list samples;       /* as they are read back from the rows */
} cell_record;

typedef struct journal {
    arena *memory;
    const char *folder;
    int lock;
    results so_far;
    uint64_t last_round;
    cell_record *records;
    dictionary recorded, counted; /* by cell_id: the positions of records, and who has counts */
} journal;

/* Takes the directory for this process alone, until journal_finish. */
journal journal_open(arena *memory, const char *folder, const table *meta, const char *claims,
                     journal_mode mode);
void journal_finish(journal *log);

cell_record journal_recall(const journal *log, const block *points, const contestant *who);

/* All but the result is used only if there were timed calls. */
typedef struct journal_row {
    const outcome *result;
    sample times;
    double lost_bytes;
    instruction_count instructions;
} journal_row;

void journal_run(journal *log, const block *points, const plan_cell *planned,
                 const journal_row *row);
/* Counts do not depend on the number of threads, so only the first of their kind are kept. */
void journal_counts(journal *log, const block *points, const contestant *who,
                    const measurement *measured);

#endif
