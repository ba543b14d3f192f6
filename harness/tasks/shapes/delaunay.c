/* The Delaunay triangulation, plain or constrained: a row per triangle. */
#include "algos/delaunay/constrained/task.h"
#include "algos/delaunay/task.h"
#include "harness/model/shared_settings.h"
#include "harness/oracle/places.h"
#include "harness/oracle/properties.h"
#include "harness/tasks/shapes/solids.h"

static size_t most_triangles(const problem *question) {
    return 2 * points_of(question)->count;
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const point_set *set = points_of(question);
    const nearlab_point *at = set->points;
    const nearlab_triangle *triangles = reply->rows;
    sketch_layer(picture, SKETCH_LINES, "Delaunay edges");
    for (const nearlab_triangle *t = triangles; t < triangles + reply->count; t++)
        sketch_ring(picture, (const nearlab_point[]){at[t->a], at[t->b], at[t->c]}, 3);
}

#define TRIANGLES                                                                                  \
    .purpose = FOR_SHAPES,                                                                         \
    .answer = {.row_size = sizeof(nearlab_triangle),                                               \
               .columns = {TRIANGLE_COLUMNS},                                                      \
               .sorted_columns = 3,                                                                \
               .room = most_triangles},                                                            \
    .arrange = start_triangles_at_lowest

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const point_set *set = points_of(question);
    return nearlab_delaunay(set->points, set->count, options, reply->rows, &reply->count);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_delaunay(points_of(question), reply->rows, reply->count);
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    return !is_set(question, &keep_outside_setting) ||
           refuse(error, "--keep-outside has no use without the segments of a .poly file");
}

static witness mesh_in(const answer *reply) {
    return (witness){reply->rows, reply->count};
}

static double non_gabriel_edges(const problem *question, const answer *reply) {
    return (double)count_non_gabriel_edges(points_of(question), mesh_in(reply));
}

static double encroached_triangles(const problem *question, const answer *reply) {
    return (double)count_encroached_triangles(points_of(question), mesh_in(reply));
}

static double all_triangulations(const problem *question, const answer *reply) {
    triangulation_census found;
    return take_census(points_of(question), mesh_in(reply), &found) ? (double)found.all
                                                                    : (double)NAN;
}

static double delaunay_triangulations(const problem *question, const answer *reply) {
    triangulation_census found;
    return take_census(points_of(question), mesh_in(reply), &found) ? (double)found.delaunay
                                                                    : (double)NAN;
}

static double triangulations_as_good(const problem *question, const answer *reply) {
    triangulation_census found;
    return take_census(points_of(question), mesh_in(reply), &found) ? (double)found.as_good
                                                                    : (double)NAN;
}

extern const task constrained_task;

static const task *redirect(const problem *question) {
    if (dimension_in(&question->settings) != 2)
        return &delaunay_in_space;
    return points_of(question)->source.has_segments ? &constrained_task : NULL;
}

const task delaunay_task = {
    .name = "delaunay",
    .summary = "the Delaunay triangulation",
    .details =
        "Prints a,b,c: the Delaunay triangles, sorted, each counter-clockwise with its lowest\n"
        "index first. Equal points appear under their lowest index. A .poly file gives the\n"
        "constrained triangulation, less its holes and what is outside its segments.\n"
        "With --dim 3 it prints a,b,c,d: the tetrahedra, sorted and positively oriented.",
    .example = "nearlab delaunay points.csv --plot mesh.svg -o triangles.csv",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&keep_outside_setting, &dimension_setting},
    TRIANGLES,
    .method = &nl_delaunay_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .prepare = prepare,
    .redirect = redirect,
    .properties = {{"non-gabriel-edges", non_gabriel_edges},
                   {"encroached-triangles", encroached_triangles},
                   {"triangulations", all_triangulations},
                   {"delaunay-triangulations", delaunay_triangulations},
                   {"triangulations-as-good", triangulations_as_good}},
};

static nearlab_outline outline_of(const problem *question) {
    const point_source *source = &points_of(question)->source;
    return (nearlab_outline){.segments = source->segments,
                             .segment_count = source->segment_count,
                             .holes = source->holes,
                             .hole_count = source->hole_count,
                             .keeps_outside = is_set(question, &keep_outside_setting)};
}

static nearlab_status solve_constrained(const problem *question, const nearlab_options *options,
                                        answer *reply) {
    const nearlab_outline outline = outline_of(question);
    return nearlab_constrained(points_of(question)->points, points_of(question)->count, &outline,
                               options, reply->rows, &reply->count);
}

/* The whole hull's triangulation. It also has the edges of `given`, unless that is null, so that it
 * settles cocircular points as they do. */
static nearlab_status fill_hull(arena *memory, const problem *question, const answer *given,
                                witness *whole, nearlab_error *error) {
    const point_set *set = points_of(question);
    nearlab_pair *segments = NULL;
    size_t count = 0;
    for (size_t i = 0; i < set->source.segment_count; i++)
        *APPEND(memory, segments, count) = set->source.segments[i];
    for (size_t i = 0; given && i < 3 * given->count; i++) {
        const nearlab_index *corners = answer_row(given, i / 3);
        *APPEND(memory, segments, count) = (nearlab_pair){corners[i % 3], corners[(i + 1) % 3]};
    }
    nearlab_triangle *triangles =
        arena_allocate(memory, most_triangles(question), sizeof *triangles);
    whole->triangles = triangles;
    return nearlab_constrained(
        set->points, set->count,
        &(nearlab_outline){.segments = segments, .segment_count = count, .keeps_outside = true},
        &(nearlab_options){.size = sizeof(nearlab_options), .error = error}, triangles,
        &whole->count);
}

static verdict judge_constrained(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    witness whole;
    nearlab_error error;
    if (!allowed.is_foreign || fill_hull(&memory, question, reply, &whole, &error) != NEARLAB_OK) {
        const nearlab_status status = fill_hull(&memory, question, NULL, &whole, &error);
        if (status != NEARLAB_OK)
            die(status == NEARLAB_NO_MEMORY ? EXIT_CANNOT_FINISH : EXIT_BAD_INPUT, "%s",
                error.message);
    }
    const nearlab_outline outline = outline_of(question);
    const verdict ruling =
        oracle_constrained(points_of(question), &outline, whole, reply->rows, reply->count);
    arena_release(&memory);
    return ruling;
}

/* Points without segments get a line through every fourth, from left to right. The built-in sets
 * with segments fill their hulls. */
static void derive_segments(arena *memory, problem *question) {
    point_source *source = &question->inputs[0].set.source;
    if (source->has_segments) {
        problem_default(
            question, (setting_value){.of = &keep_outside_setting, .whole = source->is_generated});
        return;
    }
    const places all = places_of(memory, points_of(question));
    source->has_segments = true;
    for (size_t p = 4; p < all.count; p += 4)
        *APPEND(memory, source->segments, source->segment_count) =
            (nearlab_pair){all.members[all.items[p - 4].first], all.members[all.items[p].first]};
}

static void warn_if_all_is_gone(const problem *question, answer *reply) {
    if (reply->count == 0 && points_of(question)->source.hole_count > 0)
        tell("%s: warning: no triangles are left; a hole without segments around it removes them "
             "all",
             question->inputs[0].path);
}

static void draw_constrained(const problem *question, const answer *reply, sketch *picture) {
    const point_set *set = points_of(question);
    draw(question, reply, picture);
    sketch_layer(picture, SKETCH_BOLD, "segments");
    for (size_t i = 0; i < set->source.segment_count; i++)
        sketch_segment(picture, set->points[set->source.segments[i].a],
                       set->points[set->source.segments[i].b]);
}

const task constrained_task = {
    .name = "constrained",
    .summary = "the same with segments and holes",
    .details = "Prints a,b,c, as `delaunay` does for a .poly file.",
    .example = "nearlab constrained lake.poly --plot mesh.svg",
    .inputs = {{"segments", INPUT_OUTLINE}},
    .settings = {&keep_outside_setting},
    TRIANGLES,
    .method = &nl_constrained_task,
    .may_refuse = true,
    .solve = solve_constrained,
    .judge = judge_constrained,
    .draw = draw_constrained,
    .derive = derive_segments,
    .present = warn_if_all_is_gone,
};
