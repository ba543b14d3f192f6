/* Simplifying a map: row i holds a bit for each level that vertex i is in. */
#include "harness/tasks/maps/simplify.h"

#include "algos/simplify/task.h"
#include "datasets/io/decimal.h"
#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"
#include "harness/oracle/places.h"
#include "harness/support/names.h"

#include <math.h>

static const task_setting tolerance_setting = {
    .name = "tolerance",
    .flag = {"--tolerance", NULL, "T", "how far a removed vertex may be from its new edge"},
    .type = VALUE_LENGTH,
};
static const task_setting keep_flag = {
    .name = "keep-file",
    .flag = {"--keep", NULL, "POINTS", "a file of points that must stay in their features"},
    .type = VALUE_INPUT_FILE,
    .role = ROLE_COMMAND,
};
static const task_setting levels_setting = {
    .name = "levels",
    .flag = {"--levels", NULL, "T,..", "several tolerances; -o NAME.EXT becomes NAME-T.EXT"},
    .type = VALUE_TEXT,
    .role = ROLE_COMMAND,
};
static const task_setting vertices_setting = {
    .name = "vertices",
    .flag = {"--vertices", NULL, "N", "stop at so many vertices, counted per ring and line"},
    .type = VALUE_WHOLE,
    .least = 1,
};
static const task_setting focus_setting = {
    .name = "focus",
    .flag = {"--focus", NULL, "X,Y,R", "full detail within R, and the full tolerance from 2R"},
    .type = VALUE_CIRCLE,
};
static const task_setting may_cross_flag = {
    .name = "may-cross",
    .flag = {"--may-cross", NULL, NULL, "go by the tolerance alone, though borders may cross"},
    .role = ROLE_COMMAND,
};
static const task_setting strict_flag = {
    .name = "strict",
    .flag = {"--strict", NULL, NULL, "refuse a map whose edges cross"},
    .role = ROLE_COMMAND};

/* A level that is no number from 0 up is NaN. Of too many, only the count is there. */
static level_list levels_of(arena *memory, const problem *question) {
    const char *listed = value_of(question, &levels_setting)->text;
    level_list levels = {.count = 1,
                         .tolerances = {value_of(question, &tolerance_setting)->numbers[0]},
                         .most_vertices = value_of(question, &vertices_setting)->whole};
    if (!listed)
        return levels;
    levels.names = words_split(memory, listed);
    levels.count = levels.names.count;
    for (size_t i = 0; i < levels.count && levels.count <= NEARLAB_MAX_LEVELS; i++) {
        const char *name = levels.names.items[i];
        double tolerance;
        if (!decimal_read(span_of(name), &tolerance) || tolerance < 0)
            tolerance = (double)NAN;
        size_t position = i;
        for (; position > 0 && levels.tolerances[position - 1] > tolerance; position--) {
            levels.tolerances[position] = levels.tolerances[position - 1];
            levels.names.items[position] = levels.names.items[position - 1];
        }
        levels.tolerances[position] = tolerance;
        levels.names.items[position] = name;
    }
    return levels;
}

#define INCONSISTENT_VIEW                                                                          \
    "warning: this view may be inconsistent: borders may cross, and points may change features"

/* Only the default algorithm keeps every promise, and takes every flag. */
static void check_algorithm(const problem *question, bool is_default) {
    const task_setting *const own[] = {&vertices_setting, &strict_flag, &may_cross_flag};
    for (size_t i = 0; i < COUNT_OF(own) && !is_default; i++)
        if (is_set(question, own[i]))
            die(EXIT_BAD_INPUT, "%s has no use with that algorithm", own[i]->flag.name);
    if (!is_default || is_set(question, &may_cross_flag))
        tell(INCONSISTENT_VIEW);
}

static void report_crossings(const problem *question, answer *reply, nearlab_crossings found) {
    const char *path = question->inputs[0].path,
               *text = describe_crossings(reply->memory, map_of(question), found);
    if (is_set(question, &strict_flag))
        die(EXIT_BAD_INPUT, "%s: %s", path, text);
    tell("%s: warning: %s; they stay as they are, and `nearlab crossings --skip-equal` lists them",
         path, text);
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const map *m = map_of(question);
    const nearlab_map given = {m->vertices.points, m->vertices.count, m->edges,
                               m->edge_count,      m->kept.points,    m->kept.count};
    const level_list levels = levels_of(reply->memory, question);
    const double *focus = value_of(question, &focus_setting)->numbers;
    const nearlab_detail detail = {.size = sizeof detail,
                                   .tolerances = levels.tolerances,
                                   .level_count = levels.count,
                                   .focus = {{focus[0], focus[1]}, focus[2]},
                                   .most_vertices = levels.most_vertices,
                                   .may_cross = is_set(question, &may_cross_flag)};
    if (reply->is_shown)
        check_algorithm(question,
                        nl_has_name(options->algorithm, nl_default_algorithm(&nl_simplify_task)));
    nearlab_crossings found = {0};
    reply->count = given.vertex_count;
    const nearlab_status status = nearlab_simplify(&given, &detail, options, reply->rows, &found);
    if (status == NEARLAB_OK && reply->is_shown && found.edge_count > 0)
        report_crossings(question, reply, found);
    return status;
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const level_list levels = levels_of(&memory, question);
    verdict ruling = {0};
    for (size_t level = 0; level < levels.count && !ruling.wrong; level++)
        ruling = oracle_simplified(map_of(question), reply->rows, UINT32_C(1) << level,
                                   levels.tolerances[level]);
    if (allowed.is_foreign && (levels.most_vertices || is_set(question, &focus_setting)))
        verdict_note(&ruling, "not checked: --vertices and --focus");
    arena_release(&memory);
    return ruling;
}

/* Bare points make two lines from left to right, one through the lower half and one through the
 * upper, with every fifth point kept. */
static const map *map_through(arena *memory, const point_set *set) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    const places all = places_of(memory, set);
    const double middle = point_in_box(box_around(set, 0), (nearlab_point){0.5, 0.5}).y;
    m->feature_count = 1;
    for (int upper = 0; upper < 2; upper++) {
        const nearlab_index first = (nearlab_index)m->vertices.count;
        for (size_t p = 0; p < all.count; p++) {
            if ((all.items[p].at.y > middle) != upper)
                continue;
            if (p % 5 == 4)
                map_keep(memory, m, all.items[p].at);
            else
                *APPEND(memory, m->vertices.points, m->vertices.count) = all.items[p].at;
        }
        map_end_path(memory, m, first, false, span_of(""));
    }
    return m;
}

/* The usual tolerance is a thousandth of a map's longer side, or a fifth of that of bare points. */
static void derive(arena *memory, problem *question) {
    const nearlab_box box = box_around(points_of(question), 0);
    const double share = map_of(question) ? 0.001 : 0.2;
    problem_default(question,
                    number_value(&tolerance_setting, fmax(share * box.high.x - share * box.low.x,
                                                          share * box.high.y - share * box.low.y)));
    if (!map_of(question))
        question->inputs[0] = map_input(map_through(memory, points_of(question)));
}

static bool check_levels(const level_list *levels, program_error *error) {
    if (levels->count < 1 || levels->count > NEARLAB_MAX_LEVELS)
        return refuse(error, "--levels takes 1 to %d tolerances", NEARLAB_MAX_LEVELS);
    for (size_t i = 0; i < levels->count; i++)
        if (isnan(levels->tolerances[i]))
            return refuse(error, "--levels is '%s', not a number from 0 up",
                          levels->names.items[i]);
    return true;
}

static bool check_flags(const problem *question, const char *path, program_error *error) {
    const bool has_tolerance = is_set(question, &tolerance_setting);
    if (is_set(question, &may_cross_flag) && is_set(question, &vertices_setting))
        return refuse(error, "--vertices has no use with --may-cross");
    if (!is_set(question, &levels_setting))
        return has_tolerance || is_set(question, &vertices_setting) ||
               refuse(error, "simplify needs --tolerance T; for example: %s",
                      question->task->example);
    if (!path)
        return refuse(error, "a file has one level, so verify takes --tolerance, not --levels");
    if (has_tolerance || is_standard_output(path))
        return refuse(error, "--levels takes the place of --tolerance, and needs -o FILE");
    arena memory = {0};
    const level_list levels = levels_of(&memory, question);
    const bool are_sound = check_levels(&levels, error);
    arena_release(&memory);
    return are_sound;
}

/* The points of --keep join the map's own. */
static bool prepare(arena *memory, problem *question, program_error *error) {
    const point_set *more = &question->inputs[1].set;
    map *m = arena_allocate(memory, 1, sizeof *m);
    *m = *map_of(question);
    for (size_t i = 0; i < more->count; i++)
        map_keep(memory, m, more->points[i]);
    question->inputs[0].map = m;
    problem_default(question, number_value(&tolerance_setting, HUGE_VAL));
    return true;
}

/* Someone else gives one level, and any bit says that a vertex stays. */
static void arrange(const problem *question, answer *reply) {
    uint32_t *bits = reply->rows;
    for (size_t v = 0; v < reply->count; v++)
        bits[v] = bits[v] != 0;
    if (levels_of(reply->memory, question).count > 1)
        die(EXIT_BAD_INPUT, "a plug-in gives one level, so it takes --tolerance, not --levels");
}

static void present(const problem *question, answer *reply) {
    if (reply->is_foreign)
        check_algorithm(question, false);
}

static void print(const problem *question, const answer *reply, printing to) {
    const level_list levels = levels_of(reply->memory, question);
    print_levels(map_of(question), &levels, reply, to);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const level_list levels = levels_of(&picture->memory, question);
    draw_levels(map_of(question), &levels, reply, picture);
}

const task simplify_task = {
    .name = "simplify",
    .purpose = FOR_MAPS,
    .summary = "simplify a map without breaking its topology",
    .details =
        "Reads and prints GeoJSON. Every removed vertex is within T of the edge that replaces it,\n"
        "nothing newly crosses or touches, shared borders stay shared, no ring vanishes, and\n"
        "every kept point stays in its feature. The flags for reading points apply to --keep.",
    .example =
        "nearlab simplify districts.geojson --tolerance 0.01 --keep towns.csv -o small.geojson",
    .usage = "MAP --tolerance T",
    .inputs = {{"map", INPUT_MAP}, {"keep", INPUT_POINTS, &keep_flag}},
    .settings = {&tolerance_setting, &keep_flag, &levels_setting, &vertices_setting, &focus_setting,
                 &may_cross_flag, &strict_flag, &read_setting},
    .answer = {.form = FORM_SUBMAP,
               .row_size = sizeof(uint32_t),
               .columns = {{"index", COLUMN_POINT, .is_row_number = true},
                           {"stays", COLUMN_COUNT}}},
    .method = &nl_simplify_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive,
    .check_flags = check_flags,
    .prepare = prepare,
    .arrange = arrange,
    .present = present,
    .print = print,
};
