#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &diameter_task, (problem){0});
}

const command diameter_command = {
    .name = "diameter",
    .operands = "FILE",
    .summary = "the farthest pair",
    .details =
        "Prints a,b,distance, with a < b; among equal pairs, the lowest. With fewer than two\n"
        "points there is no row.",
    .example = "nearlab diameter towns.csv --id name",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {GEOMETRY_FLAGS},
    .run = run,
};
