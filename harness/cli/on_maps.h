/* What the commands on segments and polygons share: read, solve, verify, write, draw. */
#ifndef HARNESS_CLI_ON_MAPS_H
#define HARNESS_CLI_ON_MAPS_H

#include "harness/cli/solving.h"

typedef struct map_run {
    const arguments *given;
    contestant who;
    problem question;
    answer reply;
    measurement measured;
} map_run;

/* Checks the flags, and reads the maps that the operands name. */
map_run begin_on_maps(const arguments *given, const task *kind);
/* The answer must have been allocated, if it is to drain. */
void solve_on_maps(map_run *run);
/* Unless the answer has drained, this writes it. */
exit_status end_on_maps(map_run *run);

/* All three. */
exit_status run_on_maps(const arguments *given, const task *kind);

#endif
