#include "harness/cli/metric_flags.h"
#include "harness/cli/solving.h"

static void require_places(const char *name, const problem *question) {
    const nl_metric space = library_metric(&question->space);
    nearlab_error cause = {0};
    for (nearlab_index i = 0; i < question->set.count; i++) {
        if (!nl_metric_takes(&space, question->set.points[i])) {
            nl_explain_place(&space, question->set.points[i], &cause);
            die(EXIT_BAD_INPUT, "%s: row %u: %s", name, row_of_point(&question->set, i),
                cause.message);
        }
    }
}

static exit_status run(const arguments *given) {
    const char *const *operands = given->operands.items;
    const task *kind = task_under_flags(given, operands[0]);
    program_error error;
    /* The answers of the searches depend on flags that this command does not take. */
    if (!kind->read || (kind->complete && kind != &constrained_task))
        die(EXIT_BAD_INPUT, "%s has no result file to verify", kind->name);
    require_distinct_files(given);
    if (has_suffix(operands[2], ".npy") || has_suffix(operands[2], ".ele"))
        die(EXIT_BAD_INPUT, "%s: the result must be CSV", operands[2]);
    problem question = {.set =
                            read_points(given->memory, operands[1], argument_read_options(given)),
                        .keeps_outside = given->values[FLAG_KEEP_OUTSIDE]};
    question = kind->complete ? question : task_problem(given->memory, kind, &question);
    require_places(operands[1], &question);
    kind = task_for(kind, &question.set);
    input file;
    answer reply;
    if (!input_read_text(given->memory, operands[2], &file, &error) ||
        !kind->read(given->memory, kind, &file, &question, &reply, &error))
        die_of(&error);
    const verdict ruling = kind->judge(kind, &question, &reply);
    tell("%s", describe_input(given->memory, &question));
    puts(describe_verdict(given->memory, kind, &ruling, reply.rows));
    return ruling.wrong ? EXIT_FOUND_FAULT : EXIT_DONE;
}

const command verify_command = {
    .name = "verify",
    .operands = "TASK FILE RESULT.csv",
    .summary = "check anyone's answer in exact arithmetic",
    .details =
        "Checks every row of a result against the points, in GMP; status 1 if any is wrong.\n"
        "TASK is ann or delaunay, whose rows may come in any order, or closest, diameter, hull\n"
        "or mst. The result has the columns that the command prints, and may leave out the\n"
        "distance. Another choice among exact ties is reported, and passes.",
    .example = "nearlab verify ann points.csv their-answer.csv",
    .least_operands = 3,
    .most_operands = 3,
    .flags = {METRIC_FLAGS, READER_FLAGS, FLAG_KEEP_OUTSIDE},
    .run = run,
};
