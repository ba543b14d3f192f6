#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    return run_on_maps(given, &intersect_task);
}

const command intersect_command = {
    .name = "intersect",
    .operands = "MAP MAP",
    .summary = "the areas that the features of two maps share",
    .details = "Prints GeoJSON: a feature for each two, one of either map, that share some area. "
               "Its corners\n"
               "are the exact ones, rounded. If that makes it invalid it is mended, and a message "
               "says so.",
    .example = "nearlab intersect districts.geojson forests.geojson --id name -o shared.geojson",
    .least_operands = 2,
    .most_operands = 2,
    .flags = {MAP_FLAGS, FLAG_OTHER_ID},
    .run = run,
};
