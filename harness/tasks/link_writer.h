/* Pairs as GeoJSON: a line for each row, with the row's columns as its properties. */
#ifndef HARNESS_TASKS_LINK_WRITER_H
#define HARNESS_TASKS_LINK_WRITER_H

#include "harness/tasks/answer_rows.h"

void write_links(const answer_rows *rows, FILE *stream);

#endif
