#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    const nearlab_box box = read_box(given, FLAG_BOX);
    if (given->values[FLAG_BOX] && (box.low.x == box.high.x || box.low.y == box.high.y))
        die(EXIT_BAD_INPUT, "--box is '%s', but the box must have a width and a height",
            given->values[FLAG_BOX]);
    return run_geometry(given, &voronoi_task, (problem){.box = box});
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
