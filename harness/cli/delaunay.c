#include "harness/cli/geometry.h"

static exit_status run(const arguments *given) {
    return run_geometry(given, &delaunay_task,
                        (problem){.keeps_outside = given->values[FLAG_KEEP_OUTSIDE]});
}

const command delaunay_command = {
    .name = "delaunay",
    .operands = "FILE",
    .summary = "the Delaunay triangulation",
    .details =
        "Prints a,b,c: the Delaunay triangles, sorted, each counter-clockwise with its lowest\n"
        "index first. Equal points appear under their lowest index. A .poly file gives the\n"
        "constrained triangulation, less its holes and what is outside its segments.",
    .example = "nearlab delaunay points.csv --plot mesh.svg -o triangles.csv",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_KEEP_OUTSIDE, GEOMETRY_FLAGS},
    .run = run,
};
