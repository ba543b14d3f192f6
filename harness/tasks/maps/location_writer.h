/* The CSV of `locate`, in pieces. A query that nothing holds, or that was skipped, gets a row with
 * empty cells. */
#ifndef HARNESS_TASKS_MAPS_LOCATION_WRITER_H
#define HARNESS_TASKS_MAPS_LOCATION_WRITER_H

#include "harness/tasks/task.h"

typedef struct location_writer location_writer;

location_writer *begin_locations(arena *memory, const problem *question, output *file);
/* The rows that the answer holds now. It can be an answer's `drain`. */
void write_locations(void *writer, const answer *reply);
/* Those, and the rest of the queries. */
void end_locations(location_writer *writer, const answer *reply);

#endif
