/* Any task's answer as a file. Indexes there are those of the input's rows, skipped ones included,
 * and distances are in the user's unit. */
#ifndef HARNESS_ANSWERS_ANSWERS_H
#define HARNESS_ANSWERS_ANSWERS_H

#include "harness/model/cells.h"

/* Ends the program if the name asks for a format that cannot hold the answer. */
void answer_require_format(const task *kind, const char *name, bool with_ids);

/* In the task's form; or in another that the file's name asks for. */
void answer_write(const problem *question, const answer *reply, output *file);

bool answer_is_shown_as_table(const answer_type *type, const char *name);
/* The same in pieces, as CSV: sets the answer to drain into the file, until the stream is ended. */
bool answer_can_stream(const problem *question, const char *name);
void answer_stream(const problem *question, answer *reply, output *file);
void answer_end_stream(const answer *reply);

/* Anyone's answer, as CSV or GeoJSON. Columns are found by name, or without a header by position.
 * Those that it does not know are named in the notes of the answer's `form`. */
bool answer_read(const problem *question, const input *text, answer *reply, program_error *error);

uint64_t answer_hash(const answer *reply);

#endif
