/* Read, solve, verify, write, draw. */
#include "harness/cli/task_command.h"

#include "datasets/gdal/gis_output.h"
#include "harness/answers/answers.h"
#include "harness/cli/solving.h"

void require_settings(const arguments *given, const task *kind, const char *output_path) {
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++) {
        const task_setting *setting = kind->settings[i];
        if (setting->is_required && setting->type != VALUE_INPUT_FILE &&
            !settings_find(&kind->given, setting->name)->of)
            die_of_lack(given, &setting->flag);
    }
    const problem question = problem_for(kind);
    program_error error;
    if (kind->check_flags && !kind->check_flags(&question, output_path, &error))
        die_of(&error);
}

static void check_outputs(const arguments *given, const task *kind, printing to) {
    if (to.plot)
        sketch_require(to.plot);
    require_distinct_files(given);
    answer_require_format(kind, to.path, given->values[FLAG_ID] || given->values[FLAG_QUERY_ID]);
    for (const setting_value *value = given->settings.items; value->of; value++)
        if (value->of->type == VALUE_OUTPUT_FILE)
            require_format(value->text, TABLE_FORMATS);
}

/* What is written and drawn must at least name what is there. */
static void accept(const contestant *who, const problem *question, answer *reply) {
    answer_accept(question, reply);
    if (reply->form.wrong)
        die(EXIT_FOUND_FAULT, "%s answered badly: %s", who->algo, reply->form.first_wrong);
    if (reply->distances || !column_of_type(reply->type, COLUMN_DISTANCE))
        return;
    reply->distances = arena_allocate(reply->memory, reply->capacity, sizeof *reply->distances);
    answer_measure(question, reply, 0);
}

static bool passes_oracle(const arguments *given, const contestant *who, const problem *question,
                          const answer *reply) {
    const verdict ruling = answer_judge(question, reply, argument_slack(given));
    tell("%s; %s", describe_verdict(given->memory, question, &ruling, reply->count),
         describe_input(given->memory, question));
    return ruling.wrong == 0 && (ruling.ties == 0 || !who->exact || reply->is_foreign);
}

static exit_status run(const arguments *given) {
    const char *const *values = given->values;
    const printing to = {.path = values[FLAG_OUTPUT] ? values[FLAG_OUTPUT] : "-",
                         .plot = values[FLAG_PLOT],
                         .is_verbose = values[FLAG_STATS],
                         .open = gis_output_open};
    const task *kind = task_under_flags(given, given->command->task, NULL);
    require_settings(given, kind, to.path);
    contestant who = contestant_of(given, kind);
    check_outputs(given, kind, to);
    start_threads(who.threads);
    const problem question = read_problem(given, kind, given->operands);
    kind = question.task;
    who = contestant_of(given, kind);

    /* Where nothing needs the whole answer, it goes out as it comes. */
    const bool streams =
        answer_can_stream(&question, to.path) && !who.plugin && !values[FLAG_VERIFY] && !to.plot;
    output *file = kind->print ? NULL : to.open(to.path, problem_system(&question));
    answer reply = streams ? answer_with_room(given->memory, &kind->answer, 1, true)
                           : answer_allocate(given->memory, &question, true);
    reply.is_shown = true;
    reply.is_shown_as_table = answer_is_shown_as_table(&kind->answer, to.path);
    if (streams)
        answer_stream(&question, &reply, file);
    measurement measured;
    solve_or_die(given, &who, &question, false, &reply, &measured);
    accept(&who, &question, &reply);
    const bool passes = !values[FLAG_VERIFY] || passes_oracle(given, &who, &question, &reply);
    if (kind->present)
        kind->present(&question, &reply);
    if (kind->print)
        kind->print(&question, &reply, to);
    else if (streams)
        answer_end_stream(&reply);
    else
        answer_write(&question, &reply, file);
    if (file)
        output_close(file);
    if (to.plot && kind->draw)
        draw_answer(given, &question, &reply);
    if (values[FLAG_STATS])
        print_stats(given, &who, &question, measured.cost);
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}

#define ADD_FLAGS(described, ...)                                                                  \
    command_add_flags(described, (const flag_id[]){__VA_ARGS__, FLAG_END})

void add_problem_flags(command *described, const task *kind) {
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
        if (kind->settings[i]->role != ROLE_WORKLOAD)
            command_add_setting(described, kind->settings[i]);
    if (task_setting_named(kind, span_of(metric_setting.name)))
        command_add_setting(described, &ties_setting); /* a task without ties takes --ties first */
    for (int i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++) {
        const input_type type = kind->inputs[i].type;
        const bool has_ids = is_named_in_answer(kind, i);
        if (type == INPUT_SEGMENTS)
            ADD_FLAGS(described, FLAG_FORMAT);
        if (is_map_type(type))
            ADD_FLAGS(described, FLAG_LAYER, FLAG_SKIP_INVALID,
                      !has_ids ? FLAG_END
                      : i == 0 ? FLAG_FEATURE_ID
                               : FLAG_OTHER_ID);
        else if (i > 0 && has_ids)
            ADD_FLAGS(described, READER_FLAGS, FLAG_QUERY_X, FLAG_QUERY_Y, FLAG_QUERY_COLUMNS,
                      FLAG_QUERY_ID);
        else
            ADD_FLAGS(described, READER_FLAGS, has_ids ? FLAG_ID : FLAG_END);
    }
    if (kind->inputs[1].name || task_setting_named(kind, span_of(metric_setting.name)))
        ADD_FLAGS(described, FLAG_IGNORE_CRS);
}

const char *operand_names(arena *memory, const task *kind, size_t *count) {
    words names = {0};
    for (const task_input *in = kind->inputs;
         in < kind->inputs + MOST_INPUTS && in->name && !in->path; in++)
        *APPEND(memory, names.items, names.count) = in->type >= INPUT_POLYGONS ? "MAP" : "FILE";
    *count = names.count;
    return words_join(memory, &names, " ");
}

const command *task_command(arena *memory, const task *kind) {
    command *described = arena_allocate(memory, 1, sizeof *described);
    *described = (command){.name = kind->name,
                           .summary = kind->summary,
                           .details = kind->details,
                           .example = kind->example,
                           .task = kind,
                           .run = run};
    const char *usage = operand_names(memory, kind, &described->least_operands);
    described->most_operands = described->least_operands;
    for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
        if (kind->settings[i]->is_required)
            usage = arena_format(memory, "%s %s %s", usage, kind->settings[i]->flag.name,
                                 kind->settings[i]->flag.value);
    described->operands = kind->usage ? kind->usage : usage;
    ADD_FLAGS(described, FLAG_OUTPUT);
    add_problem_flags(described, kind);
    ADD_FLAGS(described, FLAG_ALGO, FLAG_ARITH, FLAG_PLUGIN, FLAG_THREADS, FLAG_ISA, FLAG_VERIFY,
              FLAG_SLACK, FLAG_STATS, kind->draw || kind->print ? FLAG_PLOT : FLAG_END);
    return described;
}
