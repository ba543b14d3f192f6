#include "harness/cli/task_inputs.h"

#include "algos/polygons/boundary.h"
#include "harness/cli/input_ids.h"
#include "harness/cli/input_systems.h"
#include "harness/inputs/inputs.h"
#include "harness/report/results/units.h"
#include "harness/support/files.h"

void refuse_overwriting(const char *target, const char *other) {
    if (!is_standard_output(target) && other && !is_same(other, "-") &&
        !is_same(target, "/dev/null") && (is_same(target, other) || is_same_file(target, other)))
        die(EXIT_BAD_INPUT, "%s is given twice, and would be overwritten", target);
}

void require_distinct_files(const arguments *given) {
    const char *outputs[2 + MOST_SETTINGS] = {given->values[FLAG_OUTPUT], given->values[FLAG_PLOT]};
    size_t output_count = 2, standard_inputs = 0;
    words inputs = {0};
    for (size_t i = 0; i < given->operands.count; i++)
        *APPEND(given->memory, inputs.items, inputs.count) = given->operands.items[i];
    for (const setting_value *value = given->settings.items; value->of; value++) {
        if (value->of->type == VALUE_OUTPUT_FILE)
            outputs[output_count++] = value->text;
        if (value->names_file)
            *APPEND(given->memory, inputs.items, inputs.count) = value->text;
    }
    for (size_t i = 0; i < inputs.count; i++) {
        standard_inputs += is_same(inputs.items[i], "-");
        for (size_t o = 0; o < output_count; o++)
            refuse_overwriting(outputs[o], inputs.items[i]);
    }
    if (standard_inputs > 1)
        die(EXIT_BAD_INPUT, "only one file can come from standard input");
    for (size_t o = 0; o < output_count; o++)
        for (size_t later = o + 1; later < output_count; later++)
            refuse_overwriting(outputs[o], outputs[later]);
}

const task *task_under_flags(const arguments *given, const task *kind, const input_value *first) {
    program_error error;
    if (!task_with(given->memory, kind, &given->settings, first, &kind, &error))
        die_of(&error);
    return kind;
}

bool is_named_in_answer(const task *kind, int position) {
    for (size_t c = 0; c < column_count(&kind->answer) && kind->answer.form != FORM_SUBMAP; c++)
        if (kind->answer.columns[c].input == position && kind->answer.columns[c].type < COLUMN_SIGN)
            return true;
    return position == 0 && kind->answer.columns->type == COLUMN_POINT &&
           kind->answer.form != FORM_SUBMAP;
}

static read_options options_for(const arguments *given, input_type type, int position,
                                bool has_two_files) {
    const char *const *values = given->values;
    read_options options = argument_options_for_files(given, has_two_files);
    if (position > 0)
        options.layer = values[FLAG_LAYER];
    if (is_map_type(type))
        return (read_options){.layer = options.layer,
                              .format = type == INPUT_SEGMENTS ? options.format : NULL,
                              .skips_invalid = options.skips_invalid,
                              .serves_two_files = has_two_files};
    if (position == 0)
        return options;
    if (!values[FLAG_QUERY_X] != !values[FLAG_QUERY_Y])
        die(EXIT_BAD_INPUT, "give both --query-x and --query-y, or neither");
    options.id = values[FLAG_QUERY_ID]     ? values[FLAG_QUERY_ID]
                 : values[FLAG_FEATURE_ID] ? values[FLAG_FEATURE_ID]
                                           : options.id;
    argument_columns(given, (column_flag_ids){FLAG_QUERY_X, FLAG_QUERY_Y, FLAG_QUERY_COLUMNS},
                     &options);
    return options;
}

static bool are_queries(const task *kind, int position) {
    return is_same(kind->inputs[position].name, "queries");
}

static input_value read_input(const arguments *given, const task *kind, int position,
                              const char *path, bool has_two_files) {
    const input_type type = kind->inputs[position].type;
    read_options options = options_for(given, type, position, has_two_files);
    if (task_dimension(kind) != 2)
        options.dimension = task_dimension(kind);
    if (position > 0 && !is_named_in_answer(kind, position))
        options.id = NULL;
    input_value value;
    program_error error;
    if (type == INPUT_POINTS || type == INPUT_OUTLINE)
        value = read_points_with_ids(given, path, options, are_queries(kind, position));
    else if (!input_load(given->memory, kind, position, path, &options, &value, &error))
        die_of(&error);
    value.path = path;
    const map *m = value.map;
    if (value.set.count % points_per_row(kind) != 0)
        die(EXIT_BAD_INPUT, "%s has %zu points, and each call of %s takes %zu", path,
            value.set.count, kind->name, points_per_row(kind));
    if (m && type < INPUT_MAP && m->vertices.count + m->kept.count > 0 &&
        (type == INPUT_POLYGONS ? m->ring_count : m->edge_count) == 0)
        die(EXIT_BAD_INPUT, "%s has no %s, which %s needs", path,
            type == INPUT_POLYGONS ? "polygons" : "segments", kind->name);
    return value;
}

static nearlab_status try_alone(const problem *question, const nearlab_polygons *feature,
                                nearlab_error *error) {
    arena memory = {0};
    const nearlab_polygons own = rings_alone(&memory, feature);
    map alone = *map_of(question);
    alone.vertices = (point_set){.points = alone.vertices.points + feature->rings->first,
                                 .count = own.vertex_count};
    alone.rings = memcpy(arena_allocate(&memory, own.ring_count, sizeof *own.rings), own.rings,
                         own.ring_count * sizeof *own.rings);
    alone.ring_count = own.ring_count;
    problem single = *question;
    single.inputs[0] = map_input(&alone);
    const nearlab_status status = problem_try(&single, error);
    arena_release(&memory);
    return status;
}

static void skip_invalid_features(arena *memory, problem *question) {
    const nearlab_polygons all = polygons_of(map_of(question));
    map *m = arena_allocate(memory, 1, sizeof *m);
    *m = *map_of(question);
    m->rings = arena_allocate(memory, all.ring_count, sizeof *m->rings);
    m->ring_count = 0;
    nearlab_error first_error, error;
    size_t skipped = 0;
    for (size_t first = 0; first < all.ring_count;) {
        const nearlab_polygons feature = nl_feature_from(&all, first);
        first += feature.ring_count;
        if (try_alone(question, &feature, skipped ? &error : &first_error) ==
            NEARLAB_BAD_ARGUMENT) {
            skipped++;
            continue;
        }
        memcpy(m->rings + m->ring_count, feature.rings, feature.ring_count * sizeof *m->rings);
        m->ring_count += feature.ring_count;
    }
    if (skipped > 0)
        tell("%s: warning: skipped %s; the first: %s", question->inputs[0].path,
             as_plural(memory, skipped, "feature"), first_error.message);
    question->inputs[0].map = m;
}

/* Where the flags for a second file of points have none to serve. */
static void refuse_idle_flags(const arguments *given, const task *kind) {
    const char *where = arena_format(given->memory, "without %s", kind->inputs[1].path->flag.name);
    arguments_refuse(
        given,
        (const flag_id[]){FLAG_QUERY_X, FLAG_QUERY_Y, FLAG_QUERY_COLUMNS, FLAG_QUERY_ID, FLAG_END},
        where);
    if (is_map_type(kind->inputs[0].type))
        arguments_refuse(given, (const flag_id[]){POINT_FILE_FLAGS, FLAG_END}, where);
}

problem read_problem(const arguments *given, const task *kind, words paths) {
    const char *files[MOST_INPUTS] = {NULL};
    for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++) {
        const task_setting *path = kind->inputs[i].path;
        const setting_value *named = path ? settings_find(&given->settings, path->name) : NULL;
        files[i] = named && named->names_file ? named->text : NULL;
        if (files[i] && i < paths.count)
            die(EXIT_BAD_INPUT, "the %s are given twice", kind->inputs[i].name);
        files[i] = i < paths.count ? paths.items[i] : files[i];
        if (path && path->is_required && !files[i])
            die_of_lack(given, &path->flag);
    }
    if (kind->inputs[1].path && !files[1])
        refuse_idle_flags(given, kind);
    const input_value first = read_input(given, kind, 0, files[0], files[1]);
    problem question = problem_for(task_under_flags(given, kind, &first));
    question.inputs[0] = first;
    for (int i = 1; i < MOST_INPUTS && files[i]; i++)
        question.inputs[i] = read_input(given, kind, i, files[i], true);
    if (given->values[FLAG_SKIP_INVALID] && kind->skips_invalid)
        skip_invalid_features(given->memory, &question);
    add_feature_ids(given, &question);
    check_coordinate_systems(given, &question);
    program_error error;
    if (!problem_prepare(given->memory, &question, &error))
        die_of(&error);
    return question;
}

static const char *describe_rows(arena *memory, const point_set *set, const char *noun) {
    const point_source *source = &set->source;
    return arena_format(memory, "%s%s%s%s", as_plural(memory, row_count(set), noun),
                        source->skipped ? arena_format(memory, " (%zu skipped)", source->skipped)
                                        : "",
                        source->columns ? " from " : "", source->columns ? source->columns : "");
}

const char *describe_input(arena *memory, const problem *question) {
    const task *kind = question->task;
    words parts = {0};
    for (int i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++) {
        const input_type type = kind->inputs[i].type;
        const char *noun = are_queries(kind, i) ? "query row" : "row";
        *APPEND(memory, parts.items, parts.count) =
            type == INPUT_POINTS || type == INPUT_OUTLINE
                ? describe_rows(memory, &question->inputs[i].set, noun)
                : input_size_text(memory, type, &question->inputs[i], points_per_row(kind));
    }
    return arena_format(memory, "read %s", words_join(memory, &parts, ", and "));
}
