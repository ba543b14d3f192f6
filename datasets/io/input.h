/* Reading a whole file. */
#ifndef DATASETS_IO_INPUT_H
#define DATASETS_IO_INPUT_H

#include "datasets/io/text.h"

typedef struct input {
    const char *name; /* for messages */
    span bytes;
} input;

/* "-" is standard input. The bytes live in the arena. */
bool input_read(arena *memory, const char *path, input *file, program_error *error);
/* What is left to read from a descriptor. On failure, errno has the cause. */
bool input_read_all(arena *memory, int descriptor, span *bytes);
/* Undoes gzip, if that is what the bytes are. */
bool input_unpack(arena *memory, input *file, program_error *error);
/* How text was read that is neither whole UTF-8 nor UTF-16. */
typedef enum text_guess { AS_IT_IS, AS_BROKEN_UTF8, AS_WINDOWS } text_guess;

/* Makes the bytes UTF-8 without a byte-order mark. `guessed` may be null. Archives and other binary
 * files are refused. */
bool input_as_text(arena *memory, input *file, text_guess *guessed, program_error *error);
/* For a user who has asked for ids. Null if there was no guess. */
const char *text_guess_note(text_guess guess);

/* All three steps. */
bool input_read_text(arena *memory, const char *path, input *file, program_error *error);

/* The line that holds that byte, from 1. */
size_t input_line_of(const input *file, const char *at);
/* False if a line is over the limit. */
bool input_check_lines(const input *file, program_error *error);

#endif
