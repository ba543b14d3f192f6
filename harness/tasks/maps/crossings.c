/* Where segments meet: a row is a nearlab_crossing. */
#include "algos/segments/task.h"
#include "harness/tasks/maps/maps.h"
#include "harness/tasks/maps/validity.h"

static const task_setting skip_equal_setting = {
    .name = "skip-equal",
    .flag = {"--skip-equal", NULL, NULL,
             "leave out pairs of equal segments, such as shared borders"},
};
static const task_setting features_flag = {
    .name = "features",
    .flag = {"--features", NULL, NULL, "also print the feature that each segment belongs to"},
    .role = ROLE_COMMAND,
};

static int keep_crossings(void *reply, const nearlab_crossing *crossings, size_t count) {
    answer_append(reply, crossings, count);
    return 0;
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const map *m = map_of(question);
    return nearlab_find_crossings(m->vertices.points, m->vertices.count, m->edges, m->edge_count,
                                  is_set(question, &skip_equal_setting) ? NEARLAB_SKIP_EQUAL : 0,
                                  options, keep_crossings, reply);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_crossings(map_of(question), is_set(question, &skip_equal_setting), reply->rows,
                            reply->count, allowed);
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    return !is_set(question, &features_flag) || map_of(question)->path_count > 0 ||
           map_of(question)->edge_count == 0 ||
           refuse(error, "--features has no use with a .poly file");
}

static void put_lower_first(const problem *question, answer *reply) {
    nearlab_crossing *rows = reply->rows;
    for (nearlab_crossing *row = rows; row < rows + reply->count; row++)
        if (row->a > row->b)
            *row = (nearlab_crossing){row->b, row->a, row->at};
}

static int keep_place(void *at, const nearlab_crossing *crossings, size_t count) {
    *(nearlab_point *)at = crossings->at;
    return 0;
}

/* A plug-in need not say where two segments meet. */
static void present(const problem *question, answer *reply) {
    const map *m = map_of(question);
    const nearlab_options brute = {.size = sizeof brute, .algorithm = "brute"};
    nearlab_crossing *rows = reply->rows;
    size_t equal = 0;
    for (nearlab_crossing *row = rows; row < rows + reply->count; row++) {
        const nearlab_pair s = m->edges[row->a], t = m->edges[row->b];
        const nearlab_point *at = m->vertices.points, ends[] = {at[s.a], at[s.b], at[t.a], at[t.b]};
        equal += nl_same_ends(nl_segment_between(ends[0], ends[1]),
                              nl_segment_between(ends[2], ends[3]));
        if (isnan(row->at.x))
            nearlab_find_crossings(ends, 4, (const nearlab_pair[]){{0, 1}, {2, 3}}, 2, 0, &brute,
                                   keep_place, &row->at);
    }
    if (equal > 0)
        tell("%zu of the %zu rows are equal segments, as on a shared border; --skip-equal leaves "
             "them out",
             equal, reply->count);
    warn_of_invalid_polygons(&question->inputs[0], rows, reply->count);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_crossing *rows = reply->rows;
    sketch_map(picture, map_of(question), "segments");
    sketch_layer(picture, SKETCH_MARKS, "crossings");
    for (size_t i = 0; i < reply->count; i++)
        sketch_mark(picture, rows[i].at);
}

#define AT(field) offsetof(nearlab_crossing, field)

const task crossings_task = {
    .name = "crossings",
    .purpose = FOR_MAPS,
    .summary = "where the segments of a map or a .poly file cross, touch or overlap",
    .details =
        "Prints a,b,x,y: each two segments that share a point which is not an end of both, and "
        "the\n"
        "lowest point that they share. Segments count from 0 in the file's order. A border that\n"
        "two features share is two equal segments; --skip-equal leaves those out.\n"
        "A message names the polygons that are broken without a crossing.",
    .example = "nearlab crossings districts.geojson --skip-equal --id name --plot faults.png",
    .inputs = {{"segments", INPUT_SEGMENTS}},
    .settings = {&skip_equal_setting, &features_flag},
    .answer = {.row_size = sizeof(nearlab_crossing),
               .columns = {{"a", COLUMN_SEGMENT, AT(a)},
                           {"b", COLUMN_SEGMENT, AT(b)},
                           {"x", COLUMN_REAL, AT(at.x), .is_optional = true},
                           {"y", COLUMN_REAL, AT(at.y), .is_optional = true},
                           {"a_feature", COLUMN_FEATURE_OF_SEGMENT, AT(a), .id_name = "a_id",
                            .only_with = &features_flag},
                           {"b_feature", COLUMN_FEATURE_OF_SEGMENT, AT(b), .id_name = "b_id",
                            .only_with = &features_flag}},
               .sorted_columns = 2,
               .room = one_row,
               .grows = true},
    .method = &nl_crossings_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive_segments_of_points,
    .prepare = prepare,
    .arrange = put_lower_first,
    .present = present,
};
