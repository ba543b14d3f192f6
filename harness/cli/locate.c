#include "harness/cli/on_maps.h"
#include "harness/tasks/maps/location_writer.h"

/* Where nothing needs the whole answer, it goes out as it comes. */
static exit_status run(const arguments *given) {
    argument_required(given, FLAG_QUERIES);
    map_run state = begin_on_maps(given, &locate_task);
    if (state.who.plugin || given->values[FLAG_VERIFY] || given->values[FLAG_PLOT]) {
        solve_on_maps(&state);
        return end_on_maps(&state);
    }
    output *file = output_open(given->values[FLAG_OUTPUT]);
    state.reply = answer_allocate(given->memory, &locate_task, &(problem){0}, false);
    state.reply.drain = write_locations;
    state.reply.drain_context = begin_locations(given->memory, &state.question, file);
    solve_on_maps(&state);
    end_locations(state.reply.drain_context, &state.reply);
    output_close(file);
    return end_on_maps(&state);
}

const command locate_command = {
    .name = "locate",
    .operands = "MAP --queries FILE",
    .summary = "the features of a map that hold each point",
    .details =
        "Prints index,feature,where: a row for each feature that holds the query, with inside or\n"
        "boundary, or one row with empty cells if none does. Features count from 0, and may "
        "overlap.\n"
        "--id names a property of the features, and a column of the queries if they have it.",
    .example = "nearlab locate districts.geojson --queries towns.csv --id name",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_QUERIES, FLAG_QUERY_ID, MAP_FLAGS, POINT_FILE_FLAGS},
    .run = run,
};
