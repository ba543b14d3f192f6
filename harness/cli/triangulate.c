#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    return run_on_maps(given, &triangulate_task);
}

const command triangulate_command = {
    .name = "triangulate",
    .operands = "MAP",
    .summary = "the triangles of each polygon",
    .details =
        "Prints GeoJSON: a feature for each triangle, whose corners are vertices of the polygon.\n"
        "Polygons may have holes. One that is not valid is an error that names the place.",
    .example = "nearlab triangulate districts.geojson --plot triangles.png -o triangles.geojson",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {MAP_FLAGS, FLAG_SKIP_POLYGONS},
    .run = run,
};
