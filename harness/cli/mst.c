#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &mst_task, (problem){0});
}

const command mst_command = {
    .name = "mst",
    .operands = "FILE",
    .summary = "the minimum spanning tree",
    .details = "Prints a,b,distance: the edges, with a < b, by exact length and then by index. "
               "That order\n"
               "also chooses among equal trees.",
    .example = "nearlab mst towns.csv --plot tree.png -o edges.csv",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {NEIGHBOUR_FLAGS},
    .run = run,
};
