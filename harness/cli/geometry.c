#include "harness/cli/geometry.h"

#include "harness/cli/metric_flags.h"
#include "harness/report/results/table.h"
#include "harness/report/results/units.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/contestant.h"
#include "harness/tasks/guest_predicates.h"
#include "harness/tasks/rim.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

const char *describe_verdict(arena *memory, const task *kind, const verdict *ruling, size_t rows) {
    const char *noun = kind->row_noun ? kind->row_noun : "row";
    const char *text =
        ruling->wrong ? arena_format(memory, "WRONG: %zu fault%s in %zu %ss (%s)", ruling->wrong,
                                     ruling->wrong == 1 ? "" : "s", rows, noun, ruling->first_wrong)
                      : arena_format(memory, "verified: all %zu %ss are right", rows, noun);
    if (ruling->ties == 0)
        return text;
    return arena_format(memory, "%s; %zu tie%s settled otherwise than by nearlab's rule (%s)", text,
                        ruling->ties, ruling->ties == 1 ? " is" : "s are", ruling->first_tie);
}

static const char *describe_rows(arena *memory, const point_set *set, const char *noun) {
    const point_source *source = &set->source;
    return arena_format(
        memory, "%zu %s%s%s%s%s", row_count(set), noun, row_count(set) == 1 ? "" : "s",
        source->skipped ? arena_format(memory, " (%zu skipped)", source->skipped) : "",
        source->columns ? " from " : "", source->columns ? source->columns : "");
}

static const char *describe_map(arena *memory, const map *m) {
    return m->path_count || !m->edge_count
               ? arena_format(memory, "%zu vertices in %zu rings and lines", m->vertices.count,
                              m->path_count)
               : as_plural(memory, m->edge_count, "segment");
}

const char *describe_input(arena *memory, const problem *question) {
    const char *points = question->map ? describe_map(memory, question->map)
                                       : describe_rows(memory, &question->set, "row");
    if (question->other_map)
        return arena_format(memory, "read %s, and %s", points,
                            describe_map(memory, question->other_map));
    return question->has_queries
               ? arena_format(memory, "read %s, and %s", points,
                              describe_rows(memory, &question->queries, "query row"))
               : arena_format(memory, "read %s", points);
}

void die_of_status(const arguments *given, nearlab_status status, const problem *question,
                   const nearlab_error *error) {
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    if (status == NEARLAB_BAD_POINT && error->point != NEARLAB_NONE)
        die(EXIT_BAD_INPUT, "%s: row %u: %s", given->operands.items[0],
            row_of_point(&question->set, error->point), error->message);
    die(status == NEARLAB_INCONSISTENT ? EXIT_FOUND_FAULT : EXIT_BAD_INPUT, "%s: %s",
        given->operands.items[0], error->message);
}

void solve_or_die(const arguments *given, const contestant *who, const problem *question,
                  bool counting, answer *reply, measurement *measured) {
    /* Only counts show what became of a plug-in's predicates. --stats has a run of its own. */
    counting |= who->guest && !given->values[FLAG_STATS];
    const nearlab_status status = contestant_solve(who, question, counting, reply, measured);
    const char *stand_ins = counting && status == NEARLAB_OK
                                ? contestant_stand_ins(given->memory, who, measured)
                                : NULL;
    if (stand_ins)
        tell("%s", stand_ins);
    if (status != NEARLAB_OK)
        die_of_status(given, status, question, &measured->error);
}

/* The counts come from a second run, so that the times are those of the build without counters. */
void print_stats(const arguments *given, const contestant *who, const problem *question,
                 answer *reply, nearlab_cost cost) {
    arena *memory = given->memory;
    fprintf(stderr, "%s with %s on %s points: build %s, query %s, peak memory %s bytes\n",
            who->algo, who->arith, as_count(memory, (double)question->set.count),
            as_duration(memory, cost.build_seconds), as_duration(memory, cost.query_seconds),
            as_count(memory, (double)cost.peak_bytes));
    if (who->plugin)
        return;
    measurement counted;
    solve_or_die(given, who, question, true, reply, &counted);
    table grid = table_with_columns(memory, "predicate,stage,calls,share");
    double total = 0;
    for (size_t i = 0; i < counted.stage_count; i++) {
        const stage_count *count = &counted.stages[i];
        const double calls = (double)count->calls;
        total = i > 0 && is_same(count->predicate, count[-1].predicate) ? total : calls;
        table_add(&grid, (const char *[]){count->predicate, count->stage, as_count(memory, calls),
                                          as_percent(memory, calls / total)});
    }
    table_print(&grid, stderr);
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

bool passes_oracle(arena *memory, const contestant *who, const problem *question,
                   const answer *reply) {
    const verdict ruling = who->task->judge(who->task, question, reply);
    tell("%s; %s", describe_verdict(memory, who->task, &ruling, reply->rows),
         describe_input(memory, question));
    return ruling.wrong == 0 && (ruling.ties == 0 || !who->exact || who->plugin);
}

void draw_answer(const arguments *given, const task *kind, const problem *question,
                 const answer *reply) {
    arena *memory = given->memory;
    const char *path = given->operands.items[0];
    sketch picture = sketch_begin(&question->set);
    kind->draw(question, reply, &picture);
    sketch_finish(&picture,
                  arena_format(memory, "%s of %s (%s %s)", kind->name,
                               is_same(path, "-") ? "standard input" : base_name(path),
                               as_count(memory, (double)question->set.count),
                               question->map ? "vertices" : "points"),
                  given->values[FLAG_PLOT]);
}

static bool is_starting_threads;

static void blame_threads(void) {
    if (is_starting_threads) {
        tell("out of memory for threads; try --threads 1");
        _exit(EXIT_CANNOT_FINISH);
    }
}

/* OpenMP ends the program with a status of its own if it cannot start a thread. So they are started
 * here, before the input takes the memory, and serve for reading and writing too. */
void start_threads(size_t threads) {
    if (threads > 0)
        omp_set_num_threads((int)threads);
    atexit(blame_threads);
    is_starting_threads = true;
#pragma omp parallel
#pragma omp single
    is_starting_threads = false;
}

static void discard(void *context, const answer *reply) {
}

contestant contestant_of(const arguments *given, const task *kind) {
    contestant who = {.task = kind,
                      .algo = given->values[FLAG_ALGO],
                      .arith = given->values[FLAG_ARITH],
                      .isa = given->values[FLAG_ISA],
                      .threads = argument_whole(given, FLAG_THREADS, 0, 1, NL_MAX_THREADS)};
    if (given->values[FLAG_PLUGIN] && !who.algo &&
        !guest_predicates_are_named(given->memory, who.arith)) {
        const words offered = plugin_names(given->memory, kind);
        const words ariths = with_guest_predicates(given->memory, (words){0});
        if (offered.count == 0)
            die(EXIT_BAD_INPUT, "%s has no algorithm for %s%s%s", given->values[FLAG_PLUGIN],
                kind->name, ariths.count ? "; to run ours on its predicates, give --arith " : "",
                ariths.count ? ariths.items[0] : "");
        who.algo = offered.items[0];
    }
    program_error error;
    if (!contestant_resolve(&who, &error) || !who.makes_sense)
        die_of(&error);
    return who;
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
    rim_keep_printed(question, reply, radius);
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
