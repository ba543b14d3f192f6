#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    return run_on_maps(given, &kernel_task);
}

const command kernel_command = {
    .name = "kernel",
    .operands = "MAP",
    .summary = "the points that see all of a polygon",
    .details = "Prints GeoJSON: the kernel of each polygon that has one. It is convex, and may be "
               "a segment\n"
               "or a point. The polygons must be simple, so they have no holes.",
    .example = "nearlab kernel rooms.geojson --plot kernels.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {MAP_FLAGS, FLAG_SKIP_POLYGONS},
    .run = run,
};
