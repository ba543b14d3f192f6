/* Records and fields of delimited text, with the quoting of RFC 4180. */
#ifndef DATASETS_IO_CSV_H
#define DATASETS_IO_CSV_H

#include "datasets/io/input.h"

#include <stdio.h>

typedef struct csv_field {
    span text; /* trimmed, and without its quotes */
    bool quoted;
} csv_field;

/* What a quote at the start of a field does. */
typedef enum csv_quoting {
    QUOTES_AS_RFC,
    QUOTES_WITHIN_LINES, /* it quotes only if one on the same line ends a field; \" does not */
    QUOTES_ARE_TEXT
} csv_quoting;

typedef struct csv_reader {
    arena *memory;
    const char *name, *at, *end;
    char separator; /* a space stands for any run of spaces and tabs */
    csv_quoting quoting;
    size_t line, next_line; /* where this record and the next start, from 1 */
    csv_field *fields;
    size_t count, capacity;
    unsigned plain_in; /* records until the quick way is tried again */
} csv_reader;

typedef enum csv_step { CSV_RECORD, CSV_END, CSV_BROKEN } csv_step;

csv_reader csv_open(arena *memory, const input *file, char separator);

/* A reader at the same place, with fields of its own, so that both may go on. */
static inline csv_reader csv_fork(csv_reader reader) {
    reader.fields = NULL;
    reader.count = reader.capacity = 0;
    return reader;
}

/* Moves to the next record that is not blank. Lines may end in LF, CRLF or CR. */
csv_step csv_next(csv_reader *reader, program_error *error);

/* The same, blank or not. */
csv_step csv_next_any(csv_reader *reader, program_error *error);
bool csv_is_blank(const csv_reader *reader);

/* With doubled quotes made single. */
const char *csv_text(arena *memory, csv_field field);

/* The text as a field: quoted where that is needed, and behind an apostrophe if a spreadsheet would
 * take it for a formula. */
const char *csv_field_of(arena *memory, const char *text);
/* Without that apostrophe. */
const char *csv_unguarded(const char *text);
/* The same for each of the texts, or null without them. `room` grows by what the longest needs in a
 * row. */
const char **csv_fields_of(arena *memory, const char *const *texts, size_t count, size_t *room);

#endif
