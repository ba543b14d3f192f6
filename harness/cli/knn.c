#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    argument_required(given, FLAG_K);
    return run_geometry(given, &knn_task,
                        (problem){.k = argument_whole(given, FLAG_K, 0, 1, SIZE_MAX)});
}

const command knn_command = {
    .name = "knn",
    .operands = "FILE -k K",
    .summary = "the k nearest points of each query",
    .details =
        "Prints index,neighbor,distance: a row for each query and neighbour, nearest first and\n"
        "ties by index. If there are fewer than k points, it lists them all.",
    .example = "nearlab knn shops.csv -k 3 --queries homes.csv",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_K, FLAG_QUERIES, GEOMETRY_FLAGS},
    .run = run,
};
