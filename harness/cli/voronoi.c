#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &voronoi_task, (problem){.box = read_box(given)});
}

const command voronoi_command = {
    .name = "voronoi",
    .operands = "FILE",
    .summary = "the Voronoi cells",
    .details =
        "Prints GeoJSON: a feature for each point, clipped to the box (default: the bounding box\n"
        "with a margin of a tenth). Corners are exact, rounded once. A cell outside the box, or\n"
        "of a duplicate, has a null geometry.",
    .example = "nearlab voronoi towns.csv --id name -o cells.geojson",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_BOX, GEOMETRY_FLAGS},
    .run = run,
};
