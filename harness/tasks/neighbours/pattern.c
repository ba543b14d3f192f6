/* Whether points are clustered, random or regular. The answer is one row. */
#include "harness/tasks/neighbours/pattern.h"
#include "algos/neighbours/search/task.h"
#include "datasets/generators/generator.h"
#include "harness/model/frames.h"
#include "harness/oracle/rings.h"
#include "harness/tasks/maps/areas.h"

#include <math.h>

enum { FEW_SIMULATIONS = 39, USUAL_SIMULATIONS = 199, MANY_POINTS = 100000 };

static const task_setting window_setting = {
    .name = "window",
    .flag = {"--window", NULL, "X0,Y0,X1,Y1|MAP",
             "the rectangle or the polygons that were surveyed (default: the bounding box)"},
    .type = VALUE_BOX,
    .takes_file = true,
};
static const task_setting last_radius_setting = {
    .name = "r",
    .flag = {"-r", "--radius", "R", "how far G and K go (default: up to a quarter of the window)"},
    .type = VALUE_LENGTH,
    .placeholder = "radius",
};
static const task_setting simulations_flag = {
    .name = "simulations",
    .flag = {"--simulations", NULL, "N", "random patterns (default: 199, or 39 above 100k points)"},
    .type = VALUE_WHOLE,
    .role = ROLE_COMMAND,
    .least = 19,
    .most = 1000000,
};
static const task_setting seed_flag = {
    .name = "seed",
    .flag = {"--seed", NULL, "S", "their seed (default: 1)"},
    .type = VALUE_WHOLE,
    .role = ROLE_COMMAND,
    .fallback = "1",
};
static const task_setting curves_flag = {
    .name = "curves",
    .flag = {"--curves", NULL, "FILE", "also write G and K with their envelopes, as CSV"},
    .type = VALUE_OUTPUT_FILE,
    .role = ROLE_COMMAND,
};

/* Null if the window is a rectangle. */
static const nearlab_polygons *polygons_of_window(arena *memory, const problem *question) {
    if (!question->inputs[1].map)
        return NULL;
    nearlab_polygons *united = arena_allocate(memory, 1, sizeof *united);
    *united = united_features(memory, question->inputs[1].map);
    return united;
}

static pattern_survey survey_of(arena *memory, const problem *question) {
    const nearlab_polygons *polygons = polygons_of_window(memory, question);
    const setting_value *window = value_of(question, &window_setting);
    return (pattern_survey){.window = polygons ? box_of_rings(polygons) : box_in(window),
                            .polygons = polygons,
                            .spans_window = !window->text && !polygons,
                            .radius = value_of(question, &last_radius_setting)->numbers[0],
                            .simulations = value_of(question, &simulations_flag)->whole,
                            .seed = value_of(question, &seed_flag)->whole};
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    arena memory = {0};
    const pattern_survey survey = survey_of(&memory, question);
    pattern_row *row = answer_append(reply, NULL, 1);
    const nearlab_status status =
        pattern_measure(points_of(question), &survey, options, &row->observed);
    if (status == NEARLAB_OK && reply->is_shown)
        pattern_test_run(points_of(question), &survey, options, row);
    arena_release(&memory);
    return status;
}

/* Someone else's answer has no curves. */
static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    const point_set *set = points_of(question);
    if (reply->count != 1) {
        verdict ruling = {0};
        verdict_wrong(&ruling, "there are %zu rows, not 1", reply->count);
        return ruling;
    }
    const pattern_numbers *found = &((const pattern_row *)reply->rows)->observed;
    arena memory = {0};
    nearlab_index *nearest = arena_allocate(&memory, set->count, sizeof *nearest);
    if (nearlab_ann(set->points, set->count, NULL, nearest, NULL) != NEARLAB_OK)
        die_of_memory();
    const pattern_survey survey = survey_of(&memory, question);
    const pattern_claim claim = {.window = survey.window,
                                 .polygons = survey.polygons,
                                 .radii = found->radii,
                                 .g = found->g,
                                 .k = found->k,
                                 .radius_count = allowed.is_foreign ? 0 : PATTERN_RADII,
                                 .summary = found->summary};
    const verdict ruling = oracle_pattern(set, nearest, &claim);
    arena_release(&memory);
    return ruling;
}

/* The radius is a quarter of the window's shorter side, or less where that would bring too many
 * pairs. */
static void complete_survey(arena *memory, problem *question, nearlab_box usual_window) {
    problem_default(question, box_value(&window_setting, usual_window));
    const pattern_survey survey = survey_of(memory, question);
    const nearlab_box window = survey.window;
    const double width = window.high.x - window.low.x, height = window.high.y - window.low.y,
                 n = (double)points_of(question)->count, enough_pairs = 250000,
                 least_neighbours = 10;
    const double neighbours = fmax(enough_pairs / n, least_neighbours);
    const double filled = survey.polygons ? area_of_polygons(survey.polygons) / width / height : 1;
    const double radius = fmin(fmin(width, height) / 4,
                               sqrt(filled * neighbours / (M_PI * n) * width) * sqrt(height));
    problem_default(question, number_value(&last_radius_setting, radius));
}

static void derive(arena *memory, problem *question) {
    complete_survey(memory, question, box_with_area(points_of(question)));
}

static bool check_flags(const problem *question, const char *path, program_error *error) {
    const setting_value *radius = value_of(question, &last_radius_setting);
    return !radius->of || radius->numbers[0] > 0 ||
           refuse(error, "-r is '%s', not a positive number", radius->text);
}

static bool prepare(arena *memory, problem *question, program_error *error) {
    complete_survey(memory, question, box_around(points_of(question), 0));
    const size_t simulations =
        points_of(question)->count > MANY_POINTS ? FEW_SIMULATIONS : USUAL_SIMULATIONS;
    problem_default(question, (setting_value){.of = &simulations_flag, .whole = simulations});
    return true;
}

static void print(const problem *question, const answer *reply, printing to) {
    pattern_print(&question->inputs[0], survey_of(reply->memory, question), reply->rows, to,
                  value_of(question, &curves_flag)->text);
}

#define STATISTIC(field)                                                                           \
    { #field, COLUMN_REAL, offsetof(pattern_row, observed.summary.field) }

const task pattern_task = {
    .name = "pattern",
    .purpose = FOR_NEIGHBOURS,
    .summary = "whether points are clustered, random or regular",
    .details =
        "Prints key,value: the density, the distances to the nearest neighbours, Clark and "
        "Evans's\n"
        "ratio, and a test against random patterns in the same window, whose verdict a message\n"
        "puts in words. --plot draws the G function and Ripley's K within their envelopes.",
    .example = "nearlab pattern trees.csv --window 0,0,200,200 --plot pattern.png",
    .inputs = {{"points", INPUT_POINTS}, {"region", INPUT_POLYGONS, &window_setting}},
    .settings = {&window_setting, &last_radius_setting, &simulations_flag, &seed_flag,
                 &curves_flag},
    .answer = {.form = FORM_KEYS,
               .row_size = sizeof(pattern_row),
               .columns = {STATISTIC(density), STATISTIC(least_distance), STATISTIC(mean_distance),
                           STATISTIC(greatest_distance), STATISTIC(clark_evans),
                           STATISTIC(clark_evans_donnelly)},
               .row_noun = "set of statistics",
               .room = one_row},
    .method = &nl_within_task,
    .may_refuse = true,
    .solve = solve,
    .judge = judge,
    .derive = derive,
    .check_flags = check_flags,
    .prepare = prepare,
    .print = print,
};
