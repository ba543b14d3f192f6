#include "datasets/generators/generator.h"
#include "datasets/io/csv.h"
#include "harness/cli/solving.h"
#include "harness/contestants/audit.h"
#include "harness/contestants/sign_block.h"
#include "harness/inputs/inputs.h"
#include "harness/model/cells.h"
#include "harness/report/results/units.h"
#include "harness/tasks/registry.h"

#include <inttypes.h>

enum { DEFAULT_POINTS = 1000, MAP_SIDE = 64 };

static problem read_dataset(const arguments *given, const task **kind) {
    arena *memory = given->memory;
    const char *name = given->operands.items[0];
    const uint64_t count = argument_whole(given, FLAG_N, DEFAULT_POINTS, 0, NEARLAB_MAX_POINTS);
    const uint64_t seed = argument_whole(given, FLAG_SEED, DEFAULT_SEED, 0, UINT64_MAX);
    const read_options reading = argument_read_options(given);
    problem question;
    program_error error;
    if (!task_load_named(memory, *kind, name, count, seed, &reading, &question, &error))
        die_of(&error);
    question.inputs[0].path = name;
    if (!task_with(memory, *kind, &(setting_list){0}, question.inputs, kind, &error))
        die_of(&error);
    return task_problem(memory, *kind, &question);
}

static void write_call(void *stream, const wrong_call *call) {
    arena memory = {0};
    fprintf(stream, "%" PRIu64 ",%s,%s,%d,%d,%s\n", call->number, call->predicate,
            coordinates_text(&memory, call->operands, 2 * call->operand_count, " "), call->sign,
            call->exact_sign, csv_field_of(&memory, call->stage));
    arena_release(&memory);
}

static const char *describe_harm(arena *memory, const verdict *ruling, size_t rows) {
    if (ruling->wrong)
        return arena_format(memory, "the answer was harmed: %s in %s (%s)",
                            as_plural(memory, ruling->wrong, "fault"),
                            as_plural(memory, rows, "row"), ruling->first_wrong);
    if (ruling->ties)
        return arena_format(memory, "the answer is right, but settles %s otherwise (%s)",
                            as_plural(memory, ruling->ties, "tie"), ruling->first_tie);
    return arena_format(memory, "the answer was not harmed: the oracle checked its %s",
                        as_plural(memory, rows, "row"));
}

static void tell_coverage(arena *memory, const contestant *who, const audit *record,
                          const measurement *counted) {
    tell("%s in %s: checked %s call%s in GMP, of which %s had the wrong sign", who->algo,
         who->arith, as_count(memory, (double)record->calls), record->calls == 1 ? "" : "s",
         record->wrong_calls ? as_count(memory, (double)record->wrong_calls) : "none");
    if (nl_has_name(who->algo, "fast"))
        tell("fast settles many comparisons by exact filters of its own, which are not calls; "
             "--algo names an algorithm that leaves all to the arithmetic");
    const char *stand_ins =
        counted->stage_count ? contestant_stand_ins(memory, who, counted) : NULL;
    if (stand_ins)
        tell("%s", stand_ins);
}

static void draw_call(const arguments *given, const contestant *who, const problem *question,
                      const wrong_call *call) {
    arena *memory = given->memory;
    const char *path = given->values[FLAG_PLOT];
    contestant single = {.arith = who->arith, .isa = who->isa};
    program_error unknown;
    if (!task_find(call->predicate, &single.task, &unknown) ||
        !contestant_resolve(&single, &unknown))
        die_of(&unknown);
    nl_operands corner;
    memcpy(corner.points, call->operands, sizeof corner.points);
    nearlab_point *moving = &corner.points[sign_block_moving(single.task)];
    *moving = (nearlab_point){sign_block_step(&who->arithmetic, moving->x, -MAP_SIDE / 2),
                              sign_block_step(&who->arithmetic, moving->y, -MAP_SIDE / 2)};
    sign_map block;
    nearlab_error error;
    if (!sign_block_compute(memory, &single, corner.points, MAP_SIDE, &block, &error))
        die(EXIT_CANNOT_FINISH, "cannot draw the call: %s", error.message);
    const char *title = arena_format(
        memory,
        "The first wrong call of %s in %s, number %" PRIu64 ": %s gave %d, but the sign is %d",
        who->algo, who->arith, call->number, call->predicate, call->sign, call->exact_sign);
    output *file = output_open(path);
    if (!sign_map_draw_call(&block, points_of(question), title, has_suffix(path, ".svg"),
                            file->stream))
        die(EXIT_CANNOT_FINISH, "gnuplot could not draw %s", file->name);
    output_close(file);
}

static exit_status run(const arguments *given) {
    arena *memory = given->memory;
    const char *const *values = given->values;
    contestant who = {
        .algo = values[FLAG_ALGO], .arith = values[FLAG_ARITH], .isa = values[FLAG_ISA]};
    program_error error;
    if (!task_find_with(values[FLAG_TASK] ? values[FLAG_TASK] : DEFAULT_TASK, &given->settings,
                        &who.task, &error))
        die_of(&error);
    const metric_space space = space_in(&who.task->given);
    if (!metric_is_plane(&space))
        arguments_refuse(given, (const flag_id[]){FLAG_PLOT, FLAG_END},
                         "outside the Euclidean plane");
    if (values[FLAG_PLOT])
        sketch_require(values[FLAG_PLOT]);
    require_distinct_files(given);
    const problem question = read_dataset(given, &who.task);
    if (!contestant_resolve(&who, &error) || !who.makes_sense)
        die_of(&error);
    if (who.plugin)
        die(EXIT_BAD_INPUT, "the calls within a plug-in's algorithm cannot be seen; its predicates "
                            "go with --arith");

    output *file = output_open(values[FLAG_OUTPUT]);
    fputs("call,predicate,operands,sign,exact_sign,stage\n", file->stream);
    audit record = {.on_wrong = write_call, .context = file->stream};
    answer reply = answer_allocate(memory, &question, true);
    measurement measured;
    const nearlab_status status = audit_solve(&record, &who, &question, &reply, &measured);
    /* Wrong signs may also make a sound input look bad. */
    if (status == NEARLAB_NO_MEMORY || (status != NEARLAB_OK && record.wrong_calls == 0))
        die_of_status(status, &question, &measured.error);
    output_close(file);

    tell_coverage(memory, &who, &record, &measured);
    const verdict ruling = status == NEARLAB_OK ? answer_judge(&question, &reply, 0) : (verdict){0};
    if (status == NEARLAB_OK)
        tell("%s", describe_harm(memory, &ruling, reply.count));
    else
        tell("the answer was harmed: there is none (%s)", measured.error.message);
    if (values[FLAG_PLOT] && record.wrong_calls)
        draw_call(given, &who, &question, &record.first);
    else if (values[FLAG_PLOT])
        tell("no call was wrong, so %s is not written", values[FLAG_PLOT]);
    return who.exact && record.wrong_calls + ruling.wrong + ruling.ties ? EXIT_FOUND_FAULT
                                                                        : EXIT_DONE;
}

const command explain_command = {
    .name = "explain",
    .operands = "FILE|DATASET",
    .summary = "the predicate calls whose sign was wrong",
    .details =
        "Runs an algorithm, checks each of its predicate calls in GMP, and prints the wrong ones\n"
        "as call,predicate,operands,sign,exact_sign,stage. The operands read back exactly. A\n"
        "message says whether the answer was harmed. --plot draws the first wrong call.\n"
        "A built-in data set has 1000 points by default. Status 1 if an exact variant is wrong.",
    .example = "nearlab explain rotated-grid --task delaunay --algo delaunay-dc --arith double",
    .least_operands = 1,
    .most_operands = 1,
    .settings = {WORKLOAD_METRIC_SETTINGS},
    .flags = {FLAG_OUTPUT, FLAG_TASK, FLAG_ALGO, FLAG_ARITH, FLAG_PLUGIN, FLAG_ISA, FLAG_PLOT,
              FLAG_N, FLAG_SEED, READER_FLAGS},
    .run = run,
};
