#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    return run_on_maps(given, &envelope_task);
}

const command envelope_command = {
    .name = "envelope",
    .operands = "FILE",
    .summary = "what is seen of some segments from below",
    .details = "Prints GeoJSON: the pieces of the lower envelope of a map's or a .poly file's "
               "segments, from\n"
               "left to right. Vertical segments have no part in it.",
    .example = "nearlab envelope profiles.geojson --plot envelope.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {MAP_FLAGS, FLAG_FORMAT},
    .run = run,
};
