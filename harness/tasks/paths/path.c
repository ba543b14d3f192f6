/* The shortest path, and the way of a disc. There is one row. Without a way it has no line, and is
 * not printed. */
#include "algos/paths/task.h"
#include "datasets/io/decimal.h"
#include "harness/tasks/maps/diagram_witness.h"
#include "harness/tasks/maps/maps.h"
#include "harness/tasks/paths/terminals.h"

#include <math.h>

typedef struct path_row {
    shape_place place;
    double length, largest_radius;
} path_row;

static const task_setting radius_flag = {
    .name = "r",
    .flag = {"-r", "--radius", "R", "a way for a disc of that radius, as `disc-path` finds it"},
    .type = VALUE_LENGTH,
    .role = ROLE_COMMAND,
};
static const task_setting disc_setting = {
    .name = "r",
    .flag = {"-r", "--radius", "R", "the disc's radius"},
    .type = VALUE_POSITIVE,
    .is_required = true,
    .placeholder = "radius",
};
static const task_setting excess_setting = {.name = "too-wide", .role = ROLE_WORKLOAD};

static double radius_of(const problem *question) {
    return value_of(question, &disc_setting)->numbers[0];
}

/* The walls are the edges of no ring, and the lone points. */
static path_claim claim_for(arena *memory, const problem *question) {
    const map *m = map_of(question);
    const map_segments all = segments_of_map(memory, m);
    bool *is_in_ring = arena_allocate(memory, all.points.count, sizeof *is_in_ring);
    for (const nearlab_ring *ring = m->rings; ring < m->rings + m->ring_count; ring++)
        memset(is_in_ring + ring->first, true, ring->count);
    size_t wall_count = 0;
    for (size_t i = 0; i < all.count; i++) {
        all.pairs[wall_count] = all.pairs[i];
        wall_count += !is_in_ring[all.pairs[i].a];
    }
    return (path_claim){.floor = {{all.points.points, all.points.count, m->rings, m->ring_count},
                                  all.pairs,
                                  wall_count},
                        .start = point_in(question, &start_setting),
                        .goal = point_in(question, &goal_setting)};
}

static int keep_path(void *reply, const nearlab_path *path) {
    const double largest = isnan(path->largest_radius) ? 0 : path->largest_radius;
    const path_row row = {answer_add_line(reply, path->corners, path->count), path->length,
                          largest};
    answer_append(reply, &row, 1);
    return 0;
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    arena memory = {0};
    const path_claim c = claim_for(&memory, question);
    const nearlab_status status =
        radius_of(question) > 0
            ? nearlab_disc_path(&c.floor, c.start, c.goal, radius_of(question), options, keep_path,
                                reply)
            : nearlab_shortest_path(&c.floor, c.start, c.goal, options, keep_path, reply);
    arena_release(&memory);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    verdict ruling = {0};
    if (reply->count > 1) {
        verdict_wrong(&ruling, "there are %zu lines, not one", reply->count);
        return ruling;
    }
    arena memory = {0};
    path_claim claim = claim_for(&memory, question);
    claim.path = (nearlab_path){.length = (double)NAN, .largest_radius = (double)NAN};
    if (reply->count > 0) {
        const path_row *row = reply->rows;
        const nearlab_polygons line = answer_shape(reply, 0);
        claim.path = (nearlab_path){line.rings ? line.vertices + line.rings->first : NULL,
                                    line.vertex_count, row->length, row->largest_radius};
    }
    if (radius_of(question) > 0) {
        const diagram_witness dual = diagram_witness_for(
            &memory, obstacles_of(&memory, &claim), (nearlab_box){claim.start, claim.start}, true);
        ruling = oracle_disc_path(&claim, radius_of(question), &dual, allowed);
    } else {
        ruling = oracle_shortest_path(&claim, allowed);
    }
    arena_release(&memory);
    return ruling;
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    return isfinite(radius_of(question)) || refuse(error, "the radius must be finite");
}

static void present(const problem *question, answer *reply) {
    const path_row *row = reply->rows;
    if (reply->count > 0 && row->place.ring_count > 0)
        return;
    char largest[DECIMAL_ROOM + 1];
    const bool has_room = reply->count > 0 && row->largest_radius > 0;
    *decimal_write(largest, has_room ? row->largest_radius : 0) = '\0';
    tell("there is no way from %s to %s%s%s", value_of(question, &start_setting)->text,
         value_of(question, &goal_setting)->text,
         has_room                  ? " for this disc; the largest radius that would pass is "
         : radius_of(question) > 0 ? " for any disc"
                                   : "",
         has_room ? largest : "");
    reply->count = 0;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point ends[] = {point_in(question, &start_setting),
                                  point_in(question, &goal_setting)};
    sketch_whole_map(picture, map_of(question));
    sketch_layer(picture, SKETCH_BOLD, "the way");
    for (size_t r = 0; r < reply->ring_count; r++)
        sketch_line(picture, reply->vertices + reply->rings[r].first, reply->rings[r].count);
    for (int i = 0; radius_of(question) > 0 && i < 2; i++)
        sketch_circle(picture, (nearlab_circle){ends[i], radius_of(question)});
    sketch_layer(picture, SKETCH_MARKS, "start and goal");
    sketch_mark(picture, ends[0]);
    sketch_mark(picture, ends[1]);
}

static void derive(arena *memory, problem *question) {
    derive_plane_graph(memory, question);
    derive_terminals(memory, question);
}

static int keep_largest_radius(void *radius, const nearlab_path *path) {
    *(double *)radius = path->largest_radius;
    return 0;
}

/* The radius is the largest that passes, or the next double. */
static void derive_disc(arena *memory, problem *question) {
    derive(memory, question);
    const path_claim c = claim_for(memory, question);
    double largest = 0;
    if (!is_set(question, &disc_setting))
        nearlab_disc_path(&c.floor, c.start, c.goal, DBL_MAX, NULL, keep_largest_radius, &largest);
    const bool exceeds = largest == 0 || is_set(question, &excess_setting);
    problem_default(question,
                    number_value(&disc_setting,
                                 fmin(exceeds ? nextafter(largest, HUGE_VAL) : largest, DBL_MAX)));
}

extern const task disc_path_task;

static const task *redirect(const problem *question) {
    return radius_of(question) > 0 ? &disc_path_task : NULL;
}

#define OF_A_PATH(...)                                                                             \
    .purpose = FOR_MAPS, .inputs = {{"map", INPUT_FEATURES}},                                      \
    .answer = {.form = FORM_FEATURES,                                                              \
               .row_size = sizeof(path_row),                                                       \
               .columns = {{"length", COLUMN_REAL, offsetof(path_row, length),                     \
                            .is_optional = true},                                                  \
                           __VA_ARGS__},                                                           \
               .has_shapes = true,                                                                 \
               .has_lines = true,                                                                  \
               .row_noun = "answer",                                                               \
               .room = one_row,                                                                    \
               .grows = true},                                                                     \
    .solve = solve, .judge = judge, .draw = draw, .prepare = prepare, .present = present

const task path_task = {
    .name = "path",
    .summary = "the shortest path between two points of a map",
    .details = "Prints GeoJSON: one line with its length, or no feature if there is no way. The "
               "walker stays in\n"
               "the polygon that holds the start, or else outside all. Lines are walls. It may "
               "touch an edge or\n"
               "a wall, but not cross one.",
    .example = "nearlab path floor.geojson --from 1,1 --to 9,4 --plot way.png",
    OF_A_PATH({0}),
    .settings = {&start_setting, &goal_setting, &radius_flag},
    .method = &nl_path_task,
    .derive = derive,
    .redirect = redirect,
};

const task disc_path_task = {
    .name = "disc-path",
    .summary = "a way for a disc between two points of a map",
    .details = "Prints GeoJSON, as `path --radius` does: one line along the Voronoi diagram of the "
               "obstacles,\n"
               "with its length and the largest_radius that would pass. If there is no way there "
               "is no feature,\n"
               "and a message has that radius. A gap of just twice the radius lets the disc pass. "
               "Lone points\n"
               "are obstacles too.",
    .example = "nearlab disc-path floor.geojson --from 1,1 --to 9,4 --radius 0.4 --plot way.png",
    OF_A_PATH(
        {"largest_radius", COLUMN_REAL, offsetof(path_row, largest_radius), .is_optional = true}),
    .settings = {&start_setting, &goal_setting, &disc_setting, &excess_setting},
    .method = &nl_disc_path_task,
    .may_refuse = true,
    .derive = derive_disc,
};
