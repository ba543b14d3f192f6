#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(
        given,
        given->values[FLAG_ONLY_COUNT] && !given->values[FLAG_AS_PRINTED] ? &within_count_task
                                                                          : &within_task,
        (problem){.radius = argument_length(FLAG_RADIUS, argument_required(given, FLAG_RADIUS))});
}

const command within_command = {
    .name = "within",
    .operands = "FILE -r R",
    .summary = "the points within a radius of each query",
    .details =
        "Prints index,neighbor,distance: a row for each query and point within the radius,\n"
        "nearest first and ties by index. The exact distance decides. A printed one is rounded,\n"
        "and as a radius it may miss its own pair; --as-printed goes by the printed ones.",
    .example = "nearlab within trees.csv -r 2.5 --count",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_RADIUS, FLAG_ONLY_COUNT, JOIN_FLAGS, NEIGHBOUR_FLAGS},
    .run = run,
};
