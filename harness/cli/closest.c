#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &closest_task, (problem){0});
}

const command closest_command = {
    .name = "closest",
    .operands = "FILE",
    .summary = "the closest pair",
    .details =
        "Prints a,b,distance, with a < b; among equal pairs, the lowest. With fewer than two\n"
        "points there is no row.",
    .example = "nearlab closest towns.csv --id name",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {NEIGHBOUR_FLAGS},
    .run = run,
};
