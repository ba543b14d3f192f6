/* The rows of an answer as a file shows them: by the rows of the input, and in the user's unit. */
#ifndef HARNESS_TASKS_ANSWER_ROWS_H
#define HARNESS_TASKS_ANSWER_ROWS_H

#include "harness/tasks/task.h"

enum { MOST_INDEXES = 3 };

/* What it lacks is NEARLAB_NONE or NaN. */
typedef struct answer_row {
    nearlab_index indexes[MOST_INDEXES];
    double distance;
} answer_row;

typedef struct answer_rows {
    const task *kind;
    const problem *question;
    const answer *reply;
    size_t count, indexes; /* the latter per row */
    const point_set *sets[MOST_INDEXES];
    answer_row *listed; /* null unless the askers without a match keep their rows */
    size_t next_asker;  /* the first that has had no row yet */
} answer_rows;

answer_rows answer_rows_of(const task *kind, const problem *question, const answer *reply);

/* Makes them those that the answer holds now, which follow any that it has held before. */
void answer_rows_take(answer_rows *rows, arena *memory, bool is_last_piece);

answer_row answer_row_at(const answer_rows *rows, size_t number);

/* What the ids of a column of indexes are called. */
const char *id_column_name(arena *memory, const char *column);

#endif
