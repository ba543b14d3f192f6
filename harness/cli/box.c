#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    argument_required(given, FLAG_BOX);
    return run_geometry(given, &box_task, (problem){.box = read_box(given, FLAG_BOX)});
}

const command box_command = {
    .name = "box",
    .operands = "FILE --box X0,Y0,X1,Y1",
    .summary = "the points in a rectangle",
    .details = "Prints index: the points in the rectangle or on its boundary, ascending.",
    .example = "nearlab box towns.csv --box -10,35,30,60",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_BOX, GEOMETRY_FLAGS},
    .run = run,
};
