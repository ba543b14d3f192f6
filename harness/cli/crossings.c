#include "algos/segments/segment.h"
#include "harness/cli/on_maps.h"

static void tell_of_equal(const map *m, const answer *reply) {
    const nearlab_point *at = m->vertices.points;
    size_t equal = 0;
    for (size_t row = 0; row < reply->rows; row++) {
        const nearlab_pair s = m->edges[reply->indexes[2 * row]],
                           t = m->edges[reply->indexes[2 * row + 1]];
        equal += nl_same_ends(nl_segment_between(at[s.a], at[s.b]),
                              nl_segment_between(at[t.a], at[t.b]));
    }
    if (equal > 0)
        tell("%zu of the %zu rows are equal segments, as on a shared border; --skip-equal leaves "
             "them out",
             equal, reply->rows);
}

static exit_status run(const arguments *given) {
    map_run state = begin_on_maps(given, &crossings_task);
    problem *question = &state.question;
    if (question->map->path_count == 0 && question->map->edge_count > 0)
        arguments_refuse(given, (const flag_id[]){FLAG_FEATURES, FLAG_END}, "with a .poly file");
    if (state.who.plugin)
        arguments_refuse(given, (const flag_id[]){FLAG_SKIP_EQUAL, FLAG_END}, "with a plug-in");
    question->skips_equal = given->values[FLAG_SKIP_EQUAL];
    question->style.names_features = given->values[FLAG_FEATURES] || given->values[FLAG_FEATURE_ID];
    solve_on_maps(&state);
    tell_of_equal(question->map, &state.reply);
    return end_on_maps(&state);
}

const command crossings_command = {
    .name = "crossings",
    .operands = "FILE",
    .summary = "where the segments of a map or a .poly file cross, touch or overlap",
    .details =
        "Prints a,b,x,y: each two segments that share a point which is not an end of both, and "
        "the\n"
        "lowest point that they share. Segments count from 0 in the file's order. A border that\n"
        "two features share is two equal segments; --skip-equal leaves those out.",
    .example = "nearlab crossings districts.geojson --skip-equal --id name --plot faults.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {MAP_FLAGS, FLAG_FORMAT, FLAG_FEATURES, FLAG_SKIP_EQUAL},
    .run = run,
};
