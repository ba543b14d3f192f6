/* Reading a whole file. */
#ifndef INPUT_H
#define INPUT_H

#include "datasets/io/text.h"

typedef struct input {
    const char *name; /* for messages */
    span bytes;
} input;

/* "-" is standard input. The bytes live in the arena. */
bool input_read(arena *memory, const char *path, input *file, fault *trouble);

/* The bytes as text, without a byte-order mark. */
bool input_as_text(arena *memory, input *file, fault *trouble);

/* Both steps. */
bool input_read_text(arena *memory, const char *path, input *file, fault *trouble);

#endif
