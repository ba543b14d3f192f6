/* Writing millions of short rows. */
#ifndef ROWS_H
#define ROWS_H

#include "datasets/io/decimal.h"

#include <stdio.h>

enum { ROW_ROOM = 4 * DECIMAL_ROOM };

/* Writes one row, newline included, into ROW_ROOM bytes, and returns its end. */
typedef char *row_formatter(const void *context, size_t row, char *out);

/* Stops early if the stream fails; closing it reports that. */
void write_rows(FILE *stream, size_t count, row_formatter *format, const void *context);

#endif
