#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    argument_required(given, FLAG_K);
    const char *limit = given->values[FLAG_MAX_DISTANCE];
    if (!limit)
        arguments_refuse(given, (const flag_id[]){FLAG_AS_PRINTED, FLAG_END},
                         "without --max-distance");
    return run_geometry(given, &knn_task,
                        (problem){.k = argument_whole(given, FLAG_K, 0, 1, SIZE_MAX),
                                  .radius = limit ? argument_length(FLAG_MAX_DISTANCE, limit) : 0,
                                  .is_capped = limit});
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
    .flags = {FLAG_K, FLAG_MAX_DISTANCE, JOIN_FLAGS, NEIGHBOUR_FLAGS},
    .run = run,
};
