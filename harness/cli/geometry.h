/* A whole command on a file of points: read, solve, verify, write, draw. */
#ifndef HARNESS_CLI_GEOMETRY_H
#define HARNESS_CLI_GEOMETRY_H

#include "harness/cli/solving.h"

/* `question` holds what the command's own flags say; the points and the queries are read into it.
 */
exit_status run_geometry(const arguments *given, const task *kind, problem question);

#endif
