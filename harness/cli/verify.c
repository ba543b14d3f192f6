#include "harness/answers/answers.h"
#include "harness/cli/solving.h"
#include "harness/cli/task_command.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/registry.h"

static exit_status run(const arguments *given) {
    const words *operands = &given->operands;
    const char *path = operands->items[operands->count - 1];
    const task *kind;
    program_error error;
    if (!task_find(operands->items[0], &kind, &error))
        die_of(&error);
    if (kind != given->command->task)
        die(EXIT_BAD_INPUT, "verify needs the task's name before any flag");
    kind = task_under_flags(given, kind, NULL);
    require_settings(given, kind, NULL);
    require_distinct_files(given);
    if (given->values[FLAG_PLOT])
        sketch_require(given->values[FLAG_PLOT]);
    if (has_suffix(path, ".npy") || has_suffix(path, ".ele"))
        die(EXIT_BAD_INPUT, "%s: the result must be CSV or GeoJSON", path);
    start_threads(argument_whole(given, FLAG_THREADS, 0, 1, NL_MAX_THREADS));
    const problem question =
        read_problem(given, kind, (words){operands->items + 1, operands->count - 2});
    nearlab_error cause;
    const nearlab_status status = problem_try(&question, &cause);
    if (status != NEARLAB_OK)
        die_of_status(status, &question, &cause);

    input file;
    answer reply = answer_allocate(given->memory, &question, false);
    if (!input_read_text(given->memory, path, &file, &error) ||
        !answer_read(&question, &file, &reply, &error))
        die_of(&error);
    answer_accept(&question, &reply);
    const verdict ruling = answer_judge(&question, &reply, argument_slack(given));
    tell("%s", describe_input(given->memory, &question));
    puts(describe_verdict(given->memory, &question, &ruling, reply.count));
    if (given->values[FLAG_PLOT] && !reply.form.wrong)
        draw_answer(given, &question, &reply);
    return ruling.wrong ? EXIT_FOUND_FAULT : EXIT_DONE;
}

/* The first text that names a task, and if possible one that does not follow a flag. */
static const task *task_among(const char *const *texts) {
    const task *found = NULL, *kind;
    for (size_t i = 0; texts[i]; i++) {
        if (!task_find(texts[i], &kind, &(program_error){0}))
            continue;
        if (i == 0 || texts[i - 1][0] != '-')
            return i == 0 || !found ? kind : found;
        found = found ? found : kind;
    }
    return found;
}

static const command *for_its_task(arena *memory, const char *const *texts) {
    const task *kind = task_among(texts);
    command *own = arena_allocate(memory, 1, sizeof *own);
    *own = verify_command;
    own->task = kind;
    if (kind) {
        const char *inputs = operand_names(memory, kind, &own->least_operands);
        own->operands = arena_format(memory, "%s %s ANSWER", kind->name, inputs);
        own->least_operands += 2;
        own->most_operands = own->least_operands;
        while (own->most_operands - 2 < MOST_INPUTS && kind->inputs[own->most_operands - 2].name)
            own->most_operands++;
        add_problem_flags(own, kind);
    }
    if (!kind || !is_map_type(kind->inputs[0].type))
        command_add_flags(own, (const flag_id[]){READER_FLAGS, FLAG_END});
    if (kind && kind->draw)
        command_add_flags(own, (const flag_id[]){FLAG_PLOT, FLAG_END});
    return own;
}

const command verify_command = {
    .name = "verify",
    .operands = "TASK INPUT [INPUT] ANSWER",
    .summary = "check anyone's answer in exact arithmetic",
    .details =
        "Checks an answer to any task in GMP; status 1 if it is wrong. It takes the inputs and "
        "the\n"
        "flags of the task's own command, which `nearlab verify TASK --help` lists, and an answer\n"
        "in the form that this prints. Any valid answer passes: another order, another first\n"
        "corner, another choice among ties. Constructed points may be off by the slack. The\n"
        "verdict gives their greatest error, and names the columns that it has not checked.",
    .example = "nearlab verify ann points.csv their-answer.csv",
    .least_operands = 3,
    .most_operands = 2 + MOST_INPUTS,
    .settings = {WORKLOAD_METRIC_SETTINGS, &keep_outside_setting},
    .flags = {FLAG_SLACK, FLAG_THREADS},
    .specialise = for_its_task,
    .run = run,
};
