/* Whether the coordinates of a command's files mean what the command takes them for. */
#ifndef HARNESS_CLI_INPUT_SYSTEMS_H
#define HARNESS_CLI_INPUT_SYSTEMS_H

#include "harness/cli/command.h"

/* Ends the program if two files declare different systems, or if a file's system does not suit the
 * sphere, unless --ignore-crs is given. What is only suspicious gets a warning. */
void check_coordinate_systems(const arguments *given, const problem *question);

#endif
