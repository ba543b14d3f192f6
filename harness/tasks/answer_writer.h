/* Writing an answer whose rows are indexes, and perhaps a distance. */
#ifndef HARNESS_TASKS_ANSWER_WRITER_H
#define HARNESS_TASKS_ANSWER_WRITER_H

#include "harness/tasks/task.h"

/* Ends the program if the name asks for a format that cannot hold the answer. */
void answer_require_format(const task *kind, const char *name, bool with_ids);

/* As NumPy, GeoJSON or Triangle's .ele if the file's name says so, else as CSV. Indexes are those
 * of the input's rows, skipped ones included. */
void answer_write(const task *kind, const problem *question, const answer *reply, output *file);

/* The same in pieces, as CSV: sets the answer to drain into the file, until the stream is ended. */
bool answer_can_stream(const task *kind, const char *name);
void answer_stream(const task *kind, const problem *question, answer *reply, output *file);
void answer_end_stream(const answer *reply);

#endif
