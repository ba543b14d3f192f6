#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    return run_on_maps(given, &guards_task);
}

const command guards_command = {
    .name = "guards",
    .operands = "MAP",
    .summary = "vertices that together see all of a polygon",
    .details = "Prints GeoJSON: a point for each guard, and at most a third of a polygon's "
               "vertices. That\n"
               "need not be the fewest. The polygons must be simple, so they have no holes.",
    .example = "nearlab guards gallery.geojson --plot guards.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {MAP_FLAGS, FLAG_SKIP_POLYGONS},
    .run = run,
};
