#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &ann_task, (problem){0});
}

const command ann_command = {
    .name = "ann",
    .operands = "FILE",
    .summary = "every point's nearest neighbour",
    .details =
        "Prints index,nearest,distance: each point's nearest other point. Indexes count data\n"
        "rows from 0, and ties go to the lowest.",
    .example = "nearlab ann towns.csv --x longitude --y latitude --verify -o nearest.csv",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {NEIGHBOUR_FLAGS},
    .run = run,
};
