/* The text of a suite: headings, and lines of the form `key = value`. It gives them no meaning. */
#ifndef HARNESS_SUPPORT_SUITE_TEXT_H
#define HARNESS_SUPPORT_SUITE_TEXT_H

#include "datasets/io/input.h"

typedef struct suite_line {
    const char *key, *value; /* the key is in lower case */
    const char *origin;      /* "FILE: line N: ", to begin a message with */
} suite_line;

/* A heading, and the lines up to the next. */
typedef struct suite_part {
    const char *heading; /* without its brackets */
    suite_line *lines;
    size_t count;
    span text; /* as it stands in the file */
} suite_part;

/* The first part is what precedes the first heading. */
typedef struct suite_text {
    suite_part *parts;
    size_t count;
} suite_text;

bool suite_text_split(arena *memory, const input *file, suite_text *result, program_error *error);

/* The first line with that key, or null. */
const suite_line *suite_part_find(const suite_part *part, const char *key);
/* Its value, or else the fallback. */
const char *suite_part_value(const suite_part *part, const char *key, const char *fallback);

/* Refuses a key that is in neither list, and one of the first that is set twice. */
bool suite_part_check(arena *memory, const suite_part *part, const char *single_keys,
                      const char *repeating_keys, program_error *error);

/* Puts the line's place in front of the error, and is false. */
bool suite_line_blame(const suite_line *line, program_error *error);

/* Null past the end. */
const char *built_in_suite_at(size_t position);
/* Null if there is none of that name. */
const char *built_in_suite_text(const char *name);

#endif
