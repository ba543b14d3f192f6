#include "harness/model/task.h"

#include "harness/model/frames.h"

#include <math.h>

const task_setting *task_setting_named(const task *kind, span name) {
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
        if (span_is(name, kind->settings[i]->name))
            return kind->settings[i];
    return NULL;
}

const char *task_setting_names(arena *memory, const task *kind) {
    words names = {0};
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
        if (kind->settings[i]->role != ROLE_COMMAND)
            words_add(memory, &names, kind->settings[i]->name);
    return words_join(memory, &names, " ");
}

static bool check_boxes(const setting_list *settings, program_error *error) {
    const size_t dimension = dimension_in(settings);
    for (const setting_value *value = settings->items; value->of; value++) {
        if (!value->of->follows_dimension || value->is_automatic)
            continue;
        if (dimension_of_box(value) != dimension)
            return refuse(error,
                          "%s is '%s', not %zu finite numbers between commas: the low side along "
                          "each axis, and then the high ones",
                          value->of->flag.name, value->text, 2 * dimension);
        for (size_t axis = 0; axis < dimension; axis++)
            if ((sides_in(value)[axis] == -HUGE_VAL) !=
                    (sides_in(value)[dimension + axis] == HUGE_VAL) ||
                sides_in(value)[axis] == HUGE_VAL || sides_in(value)[dimension + axis] == -HUGE_VAL)
                return refuse(error,
                              "%s is '%s', but each axis needs two finite sides, or -inf and inf",
                              value->of->flag.name, value->text);
    }
    return true;
}

static bool check_metric(const setting_list *settings, program_error *error) {
    if (!check_boxes(settings, error))
        return false;
    const metric_space space = space_in(settings);
    if (space.kind == SPHERE && space.dimension != 2)
        return refuse(error,
                      "--metric sphere takes a longitude and a latitude, not %zu coordinates",
                      space.dimension);
    const nearlab_options options = with_metric(nearlab_default_options(), &space);
    nearlab_error cause = {0};
    if (!nl_choose_metric(&options, &(nl_metric){0}, &cause))
        return refuse(error, "%s", cause.message);
    return space.kind == SPHERE || !settings_find(settings, unit_setting.name)->of ||
           refuse(error, "--unit has no use without --metric sphere");
}

bool task_with(arena *memory, const task *kind, const setting_list *settings,
               const input_value *first, const task **found, program_error *error) {
    problem question = {.settings = kind->given, .inputs = {first ? *first : (input_value){0}}};
    for (const setting_value *value = settings->items; value->of; value++) {
        if (task_setting_named(kind, span_of(value->of->name)))
            settings_put(&question.settings, *value);
        else if (value->of->type != VALUE_SWITCH && setting_is_special(value))
            return refuse(error, "%s cannot take %s %s", kind->name, value->of->flag.name,
                          value->text);
    }
    const task *other = kind->redirect ? kind->redirect(&question) : NULL;
    task *copy = arena_allocate(memory, 1, sizeof *copy);
    *copy = other ? *other : *kind;
    copy->plain = task_without_settings(other ? other : kind);
    copy->given = question.settings;
    copy->name = copy->plain->name;
    for (const setting_value *value = copy->given.items; value->of; value++)
        if (setting_is_special(value) &&
            (value->of == &dimension_setting || value->of == &metric_setting ||
             value->of == &periodic_setting || value->of == &ties_setting))
            copy->name = arena_format(memory, "%s:%s=%s", copy->name, value->of->name,
                                      setting_text(memory, value, '_'));
    *found = copy;
    if (!check_metric(&copy->given, error))
        return false;
    const metric_space space = space_in(&copy->given);
    if (copy->space_method && !has_planar_methods(&space))
        copy->method = copy->space_method;
    return copy->space_method || space.dimension == 2 || space.dimension == 3 ||
           refuse(error, "%s takes two or three dimensions, not %zu", copy->plain->name,
                  space.dimension);
}

problem problem_for(const task *kind) {
    problem question = {.task = kind, .settings = kind->given};
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++) {
        const task_setting *setting = kind->settings[i];
        setting_value value;
        program_error never;
        if (setting->fallback && setting_parse(setting, "", setting->fallback, ',', &value, &never))
            problem_default(&question, value);
    }
    return question;
}

static void find_period(arena *memory, problem *question) {
    if (value_of(question, &periodic_setting)->is_automatic)
        problem_default(question, sides_value(&periodic_setting,
                                              sides_with_volume(memory, points_of(question)),
                                              dimension_of(points_of(question))));
}

problem task_problem(arena *memory, const task *kind, const problem *data) {
    if (data->task == kind)
        return *data;
    problem question = problem_for(kind);
    question.inputs[0] = data->inputs[0];
    if (space_of(&question).kind == SPHERE)
        question.inputs[0].set = folded_onto_sphere(memory, points_of(&question));
    find_period(memory, &question);
    if (kind->derive)
        kind->derive(memory, &question);
    return question;
}

bool problem_prepare(arena *memory, problem *question, program_error *error) {
    find_period(memory, question);
    return !question->task->prepare || question->task->prepare(memory, question, error);
}

answer answer_allocate(arena *memory, const problem *question, bool with_distances) {
    const answer_type *type = &question->task->answer;
    const size_t room =
        type->room ? type->room(question) : input_at(question, type->columns->input)->set.count;
    return answer_with_room(memory, type, room, with_distances);
}

static void discard(void *context, const answer *reply) {
}

answer answer_to_discard(arena *memory, const problem *question) {
    const answer_type *type = &question->task->answer;
    answer reply = type->grows ? answer_with_room(memory, type, 1, false)
                               : answer_allocate(memory, question, false);
    reply.drain = discard;
    return reply;
}

nearlab_status problem_try(const problem *question, nearlab_error *error) {
    arena memory = {0};
    const metric_space space = space_of(question);
    nearlab_options options = with_metric(nearlab_default_options(), &space);
    options.error = error;
    answer reply = answer_to_discard(&memory, question);
    const nearlab_status status = question->task->solve(question, &options, &reply);
    arena_release(&memory);
    return status;
}

size_t one_row(const problem *question) {
    return 1;
}

bool always(const problem *question) {
    return true;
}

witness witness_for(arena *memory, const point_set *set) {
    nearlab_triangle *triangles = arena_allocate(memory, 2 * set->count, sizeof *triangles);
    size_t count;
    if (nearlab_delaunay(set->points, set->count, NULL, triangles, &count) != NEARLAB_OK)
        die_of_memory();
    return (witness){triangles, count};
}

witness triangles_of(arena *memory, const map *m) {
    const nearlab_polygons polygons = polygons_of(m);
    nearlab_triangle *triangles = arena_allocate(memory, 3 * m->vertices.count, sizeof *triangles);
    size_t count;
    const nearlab_status status = nearlab_triangulate(&polygons, NULL, triangles, &count);
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    return (witness){triangles, status == NEARLAB_OK ? count : 0};
}
