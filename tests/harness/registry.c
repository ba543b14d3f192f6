/* What every task gets from its descriptor. Each test walks the registry, so it covers new tasks.
 */
#include "algos/api/registry.h"
#include "harness/answers/answers.h"
#include "tests/support/program.h"

TestSuite(registry, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static const char *dataset_for(const task *kind) {
    static const char *const by_type[] = {
        [INPUT_POINTS] = "uniform",  [INPUT_OPERANDS] = "near", [INPUT_OUTLINE] = "squares",
        [INPUT_SEGMENTS] = "sticks", [INPUT_POLYGONS] = "star", [INPUT_MAP] = "districts",
        [INPUT_FEATURES] = "holes"};
    return by_type[kind->inputs[0].type];
}

static problem small_problem(const task *kind) {
    problem data;
    program_error error;
    cr_assert(
        task_load_named(memory, kind, dataset_for(kind), 150, 1, &(read_options){0}, &data, &error),
        "%s: %s", kind->name, error.message);
    return task_problem(memory, kind, &data);
}

/* Saves the inputs, and returns the operands and flags of the task's command. */
static const char *saved_as_arguments(const problem *question) {
    const task *kind = question->task;
    const char *paths[MOST_INPUTS] = {0};
    for (size_t i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++)
        paths[i] = input_save(memory, kind->inputs[i].type, &question->inputs[i],
                              kind->predicate.traits, kind->inputs[i].name);
    const words arguments = problem_arguments(memory, question, paths);
    return words_join(memory, &arguments, " ");
}

/* After it come only what `verify` names as not checked: further keys, or a map's points. */
static size_t end_of_checked(const answer_type *type, const char *text) {
    const char *end = NULL;
    if (type->form == FORM_KEYS)
        end = strchr(strstr(text, type->columns[column_count(type) - 1].name), '\n');
    else if (type->form == FORM_SUBMAP)
        end = strstr(text, "MultiPoint");
    return end ? (size_t)(end - text) : strlen(text);
}

/* Changes the units of the last number before the end. That gives the next index, another count or
 * sign, or a coordinate that is off by one. */
static const char *with_last_number_changed(const char *text, size_t end) {
    char *changed = arena_format(memory, "%s", text), *at = changed + end;
    while (at > changed && !strchr("0123456789", *--at))
        continue;
    while (at > changed && strchr("0123456789.e+-", at[-1]))
        at--;
    at += *at == '-';
    at += strspn(at, "0123456789") - 1;
    *at = (char)('0' + ((*at - '0') ^ 1));
    return changed;
}

static const char *without_last_line(const char *text) {
    char *shortened = arena_copy(memory, text, strlen(text) - 1);
    strrchr(shortened, '\n')[1] = '\0';
    return shortened;
}

static int verify_status(const task *kind, const char *arguments, const char *text) {
    write_file("answer", text);
    return shell("nearlab verify %s %s answer", kind->name, arguments).status;
}

Test(registry, verify_passes_what_the_command_prints_and_refuses_a_small_change) {
    for (size_t t = 0; task_at(t); t++) {
        const task *kind = task_at(t);
        const problem question = small_problem(kind);
        const char *arguments = saved_as_arguments(&question);
        const char *own = succeed(arena_format(memory, "nearlab %s %s", kind->name, arguments));
        cr_expect_eq(verify_status(kind, arguments, own), 0, "%s refuses its own", kind->name);
        cr_expect_neq(
            verify_status(kind, arguments,
                          with_last_number_changed(own, end_of_checked(&kind->answer, own))),
            0, "%s passes a changed number", kind->name);
        if (kind->answer.form == FORM_TABLE)
            cr_expect_neq(verify_status(kind, arguments, without_last_line(own)), 0,
                          "%s passes a missing row", kind->name);
    }
}

Test(registry, nearlab_enters_each_task_as_a_program) {
    for (size_t t = 0; task_at(t); t++) {
        const char *start = arena_format(memory, "nearlab check --task %s %s -n 60 --exact",
                                         task_at(t)->name, dataset_for(task_at(t)));
        const shell_result own =
            shell("%s --command \"self=$NEARLAB {task} {arguments}\" --algo self", start);
        cr_expect(own.status == 0 && strstr(own.out, " ok\n"), "%s: %s%s", task_at(t)->name,
                  own.out, own.err);
    }
}

/* The plug-in below has only what the call shows it. */
static input_value input_of_call(input_type type, const nearlab_input *given) {
    input_value value =
        points_input((point_set){.points = (nearlab_point *)given->points, .count = given->count});
    value.indexes = given->indexes;
    value.index_count = given->index_count;
    if (is_map_type(type)) {
        map *m = arena_allocate(memory, 1, sizeof *m);
        *m = (map){.vertices = value.set,
                   .edges = (nearlab_pair *)given->segments,
                   .edge_count = given->segment_count,
                   .rings = (nearlab_ring *)given->polygons.rings,
                   .ring_count = given->polygons.ring_count,
                   .kept = {.points = (nearlab_point *)given->lone_points,
                            .count = given->lone_point_count}};
        for (size_t r = 0; given->parts && r < m->ring_count; r++)
            *APPEND(memory, m->paths, m->path_count) =
                (map_path){.first = m->rings[r].first, .member = given->parts[r]};
        for (size_t r = 0; type == INPUT_FEATURES && r < m->ring_count; r++)
            *APPEND(memory, m->paths, m->path_count) =
                (map_path){.first = m->rings[r].first, .is_ring = true};
        m->feature_count = m->ring_count ? m->rings[m->ring_count - 1].feature + 1 : 0;
        return map_input(m);
    }
    value.set.source = (point_source){.has_segments = type == INPUT_OUTLINE,
                                      .segments = (nearlab_pair *)given->segments,
                                      .segment_count = given->segment_count,
                                      .holes = (nearlab_point *)given->lone_points,
                                      .hole_count = given->lone_point_count};
    return value;
}

static problem problem_of_call(const nearlab_call *call) {
    const task *kind;
    program_error error;
    cr_assert(task_find(call->task, &kind, &error));
    problem question = problem_for(kind);
    for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++) {
        const nearlab_input *given = call->input(call, kind->inputs[i].name);
        if (given)
            question.inputs[i] = input_of_call(kind->inputs[i].type, given);
    }
    for (const task_setting *const *setting = kind->settings; *setting; setting++) {
        const char *text = call->setting(call, (*setting)->name).text;
        setting_value value;
        if (text && setting_parse(*setting, "", text, ',', &value, &error))
            settings_put(&question.settings, value);
    }
    return question;
}

static bool withholds_rows;

static nearlab_status solve_any(const nearlab_call *call) {
    const problem question = problem_of_call(call);
    const answer_type *type = &question.task->answer;
    answer reply = answer_allocate(memory, &question, false);
    const metric_space space = space_of(&question);
    const nearlab_options options = with_metric((nearlab_options){.size = sizeof options}, &space);
    const nearlab_status status = solve_into(&question, &options, &reply);
    for (size_t row = 0; !withholds_rows && row < reply.count; row++) {
        double cells[MOST_COLUMNS];
        size_t count = 0;
        for (const answer_column *c = type->columns; c < type->columns + column_count(type); c++)
            if (!is_derived(c) && c->type != COLUMN_DISTANCE)
                cells[count++] = answer_cell(&question, &reply, row, c);
        const nearlab_polygons shape =
            type->has_shapes ? answer_shape(&reply, row) : (nearlab_polygons){0};
        call->report_row(call, cells, count, type->has_shapes ? &shape : NULL);
    }
    return status;
}

static bool is_right_through(const nearlab_algorithm *plugin, const problem *question) {
    const contestant who = {.task = question->task, .plugin = plugin, .threads = 1};
    answer reply = answer_allocate(memory, question, false);
    measurement measured = {0};
    const nearlab_status status = solve_by_plugin(&who, question, false, &reply, &measured);
    cr_assert_eq(status, NEARLAB_OK, "%s: %s", who.task->name, measured.error.message);
    answer_accept(question, &reply);
    return ruling_on(question, &reply).wrong == 0;
}

Test(registry, nearlab_enters_each_task_as_a_plug_in) {
    for (size_t t = 0; task_at(t); t++) {
        const problem question = small_problem(task_at(t));
        const char *name = task_at(t)->name;
        const nearlab_algorithm plugin = {.name = "self", .tasks = name, .solve = solve_any};
        withholds_rows = false;
        cr_expect(is_right_through(&plugin, &question), "%s is refused", name);
        withholds_rows = true;
        const bool may_be_silent = task_at(t)->answer.form == FORM_SUBMAP; /* all vertices stay */
        cr_expect_eq(is_right_through(&plugin, &question), may_be_silent, "%s without rows", name);
    }
}

static bool pairs_without(const contestant *who, nl_predicate lacking) {
    const nearlab_options options = contestant_options(who);
    nl_choice choice;
    nearlab_error error;
    cr_assert(nl_choose(who->task->method, &options, &choice, &error), "%s", error.message);
    choice.setup.arithmetic.lacks = NL_BIT(lacking);
    return nl_can_pair(
        &choice, who->task->needs ? who->task->needs(who->task) : who->task->method->needs, &error);
}

/* Every arithmetic has the three public predicates. */
Test(registry, an_algorithm_calls_only_the_predicates_that_it_says_it_needs) {
    size_t checked = 0;
    for (size_t t = 0; task_at(t); t++) {
        const problem question = small_problem(task_at(t));
        const words names = algorithm_names(memory, task_at(t), true);
        for (size_t a = 0; a < names.count; a++) {
            contestant who = {.task = question.task, .algo = names.items[a]};
            answer reply = answer_allocate(memory, &question, false);
            measurement counted = {0};
            program_error error;
            cr_assert(contestant_resolve(&who, &error), "%s", error.message);
            contestant_solve(&who, &question, true, &reply, &counted);
            for (const stage_count *s = counted.stages; s < counted.stages + counted.stage_count;
                 s++)
                for (nl_predicate p = NL_CLOSER + 1; p < NL_PREDICATE_COUNT; p++) {
                    const bool is_called = s->calls && is_same(s->predicate, nl_predicates[p].name);
                    checked += is_called;
                    cr_expect(!is_called || !pairs_without(&who, p), "%s by %s calls %s",
                              who.task->name, who.algo, s->predicate);
                }
        }
    }
    cr_expect_gt(checked, 50);
}
