#include "harness/cli/on_maps.h"

static exit_status run(const arguments *given) {
    double from[2];
    const char *text = argument_required(given, FLAG_FROM);
    argument_numbers(given, FLAG_FROM, from, 2);
    map_run state = begin_on_maps(given, &visibility_task);
    state.question.viewpoint = (nearlab_point){from[0], from[1]};
    solve_on_maps(&state);
    if (state.reply.rows == 0)
        die(EXIT_BAD_INPUT, "%s: the viewpoint %s is outside every polygon",
            given->operands.items[0], text);
    return end_on_maps(&state);
}

const command visibility_command = {
    .name = "visibility",
    .operands = "MAP --from X,Y",
    .summary = "the part of a polygon that is seen from a point",
    .details = "Prints GeoJSON: what is seen in each polygon that holds the viewpoint, which may "
               "be on its\n"
               "boundary. Those polygons must be simple, so they have no holes.",
    .example = "nearlab visibility gallery.geojson --from 3,2.5 --plot view.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_FROM, MAP_FLAGS},
    .run = run,
};
