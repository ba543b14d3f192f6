#include "harness/cli/geometry.h"

#include "harness/cli/metric_flags.h"
#include "harness/report/results/units.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/rim.h"

#include <math.h>

static void discard(void *context, const answer *reply) {
}

/* What is written and drawn must at least name points. */
static void accept_plugin_answer(const contestant *who, const problem *question, answer *reply) {
    contestant_tidy(who, question, reply);
    for (size_t i = 0; i < reply->rows * who->task->width; i++)
        if (reply->indexes[i] >=
                (i % who->task->width ? &question->set : askers_of(question))->count &&
            (reply->indexes[i] != NEARLAB_NONE || !who->task->has_row_per_point))
            die(EXIT_FOUND_FAULT, "%s answered with the index %u, which is no point", who->algo,
                reply->indexes[i]);
}

static void read_problem(const arguments *given, const task *kind, problem *question) {
    question->set =
        read_points(given->memory, given->operands.items[0], argument_read_options(given));
    question->has_queries = given->values[FLAG_QUERIES];
    if (question->has_queries)
        question->queries = read_other_points(given, given->values[FLAG_QUERIES]);
    if (kind == &voronoi_task && !given->values[FLAG_BOX])
        *question = task_problem(given->memory, kind, question);
}

/* The radius goes from the user's unit to the library's, and past the rim if that is asked for. */
static void apply_flags(const arguments *given, const contestant *who, problem *question) {
    const char *const *values = given->values;
    const task *kind = who->task;
    if (!values[FLAG_QUERIES])
        arguments_refuse(given,
                         (const flag_id[]){FLAG_QUERY_X, FLAG_QUERY_Y, FLAG_QUERY_ID, FLAG_END},
                         "without --queries");
    if (question->is_capped && who->plugin)
        die(EXIT_BAD_INPUT, "the plug-in's %s cannot take --max-distance", who->algo);
    question->space = kind->space;
    question->style =
        (row_style){argument_unit(given, kind),
                    values[FLAG_KEEP_UNMATCHED] || task_without_settings(kind) == &ann_task};
    question->radius *= question->style.unit > 0 ? question->style.unit : 1;
    if (values[FLAG_AS_PRINTED])
        question->radius = rim_widened(question->radius);
    /* Watching is exact itself, so it would hide an arithmetic's errors and its counts. */
    question->watches_rim = (kind->id == NL_TASK_WITHIN || question->is_capped) &&
                            !isinf(question->radius) && !values[FLAG_AS_PRINTED] &&
                            !values[FLAG_ARITH] && !values[FLAG_STATS] && !who->plugin;
}

/* Returns the task that the answer is then one of. */
static const task *go_by_printed(const arguments *given, const task *kind, const problem *question,
                                 double radius, answer *reply) {
    const size_t rows = reply->rows;
    rim_keep_printed(question, reply, radius);
    if (given->values[FLAG_VERIFY] && reply->rows < rows)
        tell("that check was of a slightly wider radius; --as-printed then left out %s",
             as_plural(given->memory, rows - reply->rows, "row"));
    if (!given->values[FLAG_ONLY_COUNT])
        return kind;
    const answer lists = *reply;
    *reply = answer_allocate(given->memory, &within_count_task, question, false);
    memset(reply->indexes, 0, reply->rows * sizeof *reply->indexes);
    for (size_t i = 0; i < lists.rows; i++)
        reply->indexes[lists.indexes[2 * i]]++;
    return &within_count_task;
}

static void tell_warnings(const arguments *given, const task *kind, const problem *question,
                          const answer *reply) {
    if (kind == &constrained_task && reply->rows == 0 && question->set.source.hole_count > 0)
        tell("%s: warning: no triangles are left; a hole without segments around it removes them "
             "all",
             given->operands.items[0]);
    if (reply->left_at_rim > 0)
        tell("left out %s whose printed distance would be within the limit, but whose exact "
             "distance is beyond it; --as-printed goes by printed distances",
             as_plural(given->memory, reply->left_at_rim, "row"));
}

exit_status run_geometry(const arguments *given, const task *kind, problem question) {
    const char *const *values = given->values;
    const double radius = question.radius;
    contestant who = contestant_of(given, kind = task_under_flags(given, kind->name));
    apply_flags(given, &who, &question);
    const char *path = values[FLAG_OUTPUT] ? values[FLAG_OUTPUT] : "-";
    if (values[FLAG_PLOT])
        sketch_require(values[FLAG_PLOT]);
    require_distinct_files(given);
    answer_require_format(values[FLAG_ONLY_COUNT] ? &within_count_task : kind, path,
                          values[FLAG_ID] || values[FLAG_QUERY_ID]);
    start_threads(who.threads);
    read_problem(given, kind, &question);
    if (!question.set.source.has_segments)
        arguments_refuse(given, (const flag_id[]){FLAG_KEEP_OUTSIDE, FLAG_END},
                         "without the segments of a .poly file");
    if (task_for(kind, &question.set) != kind)
        who = contestant_of(given, kind = task_for(kind, &question.set));

    /* Where nothing needs the whole answer, it goes out as it comes. */
    const bool streams = answer_can_stream(kind, path) && !who.plugin && !values[FLAG_VERIFY] &&
                         !values[FLAG_PLOT] && !values[FLAG_AS_PRINTED];
    output *file = output_open(path);
    answer reply = answer_allocate(given->memory, kind, streams ? &(problem){0} : &question, true);
    if (streams)
        answer_stream(kind, &question, &reply, file);
    measurement measured;
    solve_or_die(given, &who, &question, false, &reply, &measured);
    if (who.plugin)
        accept_plugin_answer(&who, &question, &reply);
    tell_warnings(given, kind, &question, &reply);
    const bool passes =
        !values[FLAG_VERIFY] || passes_oracle(given->memory, &who, &question, &reply);
    if (values[FLAG_AS_PRINTED])
        kind = go_by_printed(given, kind, &question, radius, &reply);
    if (streams)
        answer_end_stream(&reply);
    else
        kind->write(kind, &question, &reply, file);
    output_close(file);
    if (values[FLAG_PLOT])
        draw_answer(given, kind, &question, &reply);
    if (values[FLAG_STATS]) {
        reply =
            answer_allocate(given->memory, who.task, streams ? &(problem){0} : &question, false);
        reply.drain = discard;
        print_stats(given, &who, &question, &reply, measured.cost);
    }
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}
