#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &hull_task, (problem){0});
}

const command hull_command = {
    .name = "hull",
    .operands = "FILE",
    .summary = "the convex hull",
    .details =
        "Prints index: the corners, counter-clockwise from the lowest by (x, y). Points along an\n"
        "edge are no corners, so collinear input has two.",
    .example = "nearlab hull points.csv --plot hull.svg",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {GEOMETRY_FLAGS},
    .run = run,
};
