/* Files that appear whole or not at all. Failure ends the program with status 3. */
#ifndef DATASETS_IO_OUTPUT_H
#define DATASETS_IO_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct output {
    FILE *stream;
    const char *name;
    char *path, *temporary; /* null where the stream is written in place */
    struct output *next_unfinished;
    void (*close)(struct output *file); /* if not null, it does the work of output_close */
} output;

/* True for null, "-" and "/dev/stdout". */
bool is_standard_output(const char *name);

/* Links are followed. Devices, pipes and open descriptors are written as they are. `name` must
 * outlive the output. */
output *output_open(const char *name);

/* Moves the file into place, and frees the output. */
void output_close(output *file);

/* Ends the program if a write to the stream has failed. */
void flush_or_die(FILE *stream, const char *name);

/* In the name of a file that is still being written. Only kill -9 can leave one behind. */
#define UNFINISHED_MARK ".nearlab-part-"

_Noreturn void die_of_writing(const char *name);

#endif
