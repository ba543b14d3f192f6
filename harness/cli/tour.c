#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &tour_task, (problem){0});
}

const command tour_command = {
    .name = "tour",
    .operands = "FILE",
    .summary = "a round trip, at most twice as long as the shortest",
    .details =
        "Prints index: the points in the order of a walk round their minimum spanning tree. A\n"
        "message gives the trip's length, and the tree's, which no round trip can beat.",
    .example = "nearlab tour towns.csv --id name --plot tour.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {NEIGHBOUR_FLAGS},
    .run = run,
};
