/* The files of points that a command is given. */
#ifndef HARNESS_CLI_INPUT_FILES_H
#define HARNESS_CLI_INPUT_FILES_H

#include "harness/cli/command.h"

/* Ends the program if an output would replace another file of the command, or if two inputs are -.
 */
void require_distinct_files(const arguments *given);
/* Ends the program if the file cannot be read. */
point_set read_points(arena *memory, const char *path, read_options options);
/* A further file. It gets the first one's flags only if they fit it, and it has none of its own. */
point_set read_other_points(const arguments *given, const char *path);

#endif
