#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &empty_circle_task, (problem){0});
}

const command empty_circle_command = {
    .name = "empty-circle",
    .operands = "FILE",
    .summary = "the largest empty circle",
    .details =
        "Prints x,y,radius: the largest circle that has no point inside and its centre in the\n"
        "convex hull; among equals, the lowest centre by (x, y).",
    .example = "nearlab empty-circle stations.csv --plot gap.svg",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_OUTPUT, READER_FLAGS, SOLVER_FLAGS},
    .run = run,
};
