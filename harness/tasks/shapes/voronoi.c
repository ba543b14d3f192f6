/* The Voronoi cells: row i is point i's. */
#include "algos/voronoi/task.h"
#include "harness/tasks/maps/segment_voronoi.h"

static const task_setting segments_flag = {
    .name = "segments",
    .flag = {"--segments", NULL, NULL, "the file is a map: print the diagram of its segments"},
    .role = ROLE_COMMAND,
};
static const task_setting tolerance_flag = {
    .name = "tolerance",
    .flag = {"--tolerance", NULL, "T", "for a map: how far the line of a parabola may be from it"},
    .type = VALUE_POSITIVE,
    .role = ROLE_COMMAND,
};

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const point_set *set = points_of(question);
    arena memory = {0};
    uint32_t *starts = arena_allocate(&memory, set->count + 1, sizeof *starts);
    answer_reserve_vertices(reply, 7 * set->count);
    const nearlab_status status =
        nearlab_voronoi(set->points, set->count, box_in(value_of(question, &voronoi_box_setting)),
                        options, starts, reply->vertices);
    if (status == NEARLAB_OK)
        answer_take_rings(reply, starts, set->count);
    arena_release(&memory);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const point_set *set = points_of(question);
    nearlab_polygons *cells = arena_allocate(&memory, set->count, sizeof *cells);
    for (size_t i = 0; i < set->count; i++)
        cells[i] = answer_shape(reply, i);
    const verdict ruling = oracle_voronoi(set, box_in(value_of(question, &voronoi_box_setting)),
                                          cells, witness_for(&memory, set), allowed);
    arena_release(&memory);
    return ruling;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_LINES, "Voronoi cells");
    for (size_t r = 0; r < reply->ring_count; r++)
        sketch_ring(picture, reply->vertices + reply->rings[r].first, reply->rings[r].count);
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    return is_set(question, &tolerance_flag)
               ? refuse(error, "--tolerance has no use without --segments")
               : settle_voronoi_box(question, points_of(question), error);
}

static void derive(arena *memory, problem *question) {
    prepare(memory, question, &(program_error){0});
}

static const task *redirect(const problem *question) {
    return is_set(question, &medial_axis_flag) ? &medial_axis_task
           : is_set(question, &segments_flag)  ? &segment_voronoi_task
                                               : NULL;
}

const task voronoi_task = {
    .name = "voronoi",
    .purpose = FOR_SHAPES,
    .summary = "the Voronoi cells",
    .details =
        "Prints GeoJSON: a feature for each point, clipped to the box (default: the bounding box\n"
        "with a margin of a tenth). Corners are exact, rounded once. A cell outside the box, or\n"
        "of a duplicate, has a null geometry.\n"
        "With --segments or --medial-axis it is `segment-voronoi` or `medial-axis`.",
    .example = "nearlab voronoi towns.csv --id name -o cells.geojson",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&voronoi_box_setting, &segments_flag, &medial_axis_flag, &tolerance_flag},
    .answer = {.form = FORM_FEATURES,
               .row_size = sizeof(shape_place),
               .columns = {{"index", COLUMN_POINT, .is_row_number = true}},
               .has_shapes = true},
    .method = &nl_voronoi_task,
    .may_refuse = true,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive,
    .prepare = prepare,
    .redirect = redirect,
};
