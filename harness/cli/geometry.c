#include "harness/cli/geometry.h"

#include "harness/report/table.h"
#include "harness/report/units.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/contestant.h"

#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

point_set read_points(const arguments *given, const char *path) {
    const read_options options = argument_read_options(given);
    point_set set;
    fault trouble;
    if (!points_read(given->memory, path, &options, &set, &trouble))
        die_of(&trouble);
    return set;
}

const char *describe_verdict(arena *memory, const verdict *ruling, size_t rows) {
    const char *text =
        ruling->wrong ? arena_format(memory, "WRONG: %zu fault%s in %zu rows (%s)", ruling->wrong,
                                     ruling->wrong == 1 ? "" : "s", rows, ruling->first_wrong)
                      : arena_format(memory, "verified: all %zu rows are right", rows);
    if (ruling->ties == 0)
        return text;
    return arena_format(memory, "%s; %zu tie%s settled otherwise than by nearlab's rule (%s)", text,
                        ruling->ties, ruling->ties == 1 ? " is" : "s are", ruling->first_tie);
}

static void solve_or_die(const arguments *given, const contestant *who, const problem *question,
                         bool counting, answer *reply, measurement *measured) {
    const nearlab_status status = contestant_solve(who, question, counting, reply, measured);
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    if (status == NEARLAB_BAD_POINT)
        die(EXIT_BAD_INPUT, "%s: row %u: %s", given->operands.items[0],
            row_of_point(&question->set, measured->error.point), measured->error.message);
    if (status != NEARLAB_OK)
        die(status == NEARLAB_INCONSISTENT ? EXIT_FOUND_FAULT : EXIT_BAD_INPUT, "%s: %s",
            given->operands.items[0], measured->error.message);
}

/* The counts come from a second run, so that the times are those of the build without counters. */
static void print_stats(const arguments *given, const contestant *who, const problem *question,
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
        total = is_same(count->stage, counted.stages[0].stage) ? calls : total;
        table_add(&grid, (const char *[]){count->predicate, count->stage, as_count(memory, calls),
                                          as_percent(memory, calls / total)});
    }
    table_print(&grid, stderr);
}

/* What is written and drawn must at least name points. */
static void accept_plugin_answer(const contestant *who, const problem *question, answer *reply) {
    contestant_tidy(who, question, reply);
    for (size_t i = 0; i < reply->rows * who->task->width; i++)
        if (reply->indexes[i] >= question->set.count &&
            (reply->indexes[i] != NEARLAB_NONE || who->task != &ann_task))
            die(EXIT_FOUND_FAULT, "%s answered with the index %u, which is no point", who->algo,
                reply->indexes[i]);
}

static bool passes_oracle(arena *memory, const contestant *who, const problem *question,
                          const answer *reply) {
    const verdict ruling = who->task->judge(who->task, question, reply);
    tell("%s", describe_verdict(memory, &ruling, reply->rows));
    return ruling.wrong == 0 && (ruling.ties == 0 || !who->exact || who->plugin);
}

static void draw(const arguments *given, const task *kind, const problem *question,
                 const answer *reply) {
    arena *memory = given->memory;
    const char *path = given->operands.items[0];
    sketch picture = sketch_begin(&question->set);
    kind->draw(question, reply, &picture);
    sketch_finish(&picture,
                  arena_format(memory, "%s of %s (%s points)", kind->name,
                               is_same(path, "-") ? "standard input" : base_name(path),
                               as_count(memory, (double)question->set.count)),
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
static void start_threads(size_t threads) {
    if (threads > 0)
        omp_set_num_threads((int)threads);
    atexit(blame_threads);
    is_starting_threads = true;
#pragma omp parallel
#pragma omp single
    is_starting_threads = false;
}

exit_status run_geometry(const arguments *given, const task *kind) {
    contestant who = {.task = kind,
                      .algo = given->values[FLAG_ALGO],
                      .arith = given->values[FLAG_ARITH],
                      .isa = given->values[FLAG_ISA],
                      .threads = argument_whole(given, FLAG_THREADS, 0, 1, 1024)};
    if (given->values[FLAG_PLUGIN] && !who.algo) {
        const words offered = plugin_names(given->memory, kind);
        if (offered.count == 0)
            die(EXIT_BAD_INPUT, "%s has no algorithm for %s", given->values[FLAG_PLUGIN],
                kind->name);
        who.algo = offered.items[0];
    }
    fault trouble;
    if (!contestant_resolve(&who, &trouble) || !who.makes_sense)
        die_of(&trouble);
    if (given->values[FLAG_PLOT])
        sketch_require(given->values[FLAG_PLOT]);
    if (given->values[FLAG_OUTPUT])
        answer_require_format(kind, given->values[FLAG_OUTPUT], given->values[FLAG_ID]);
    start_threads(who.threads);
    const problem question = {.set = read_points(given, given->operands.items[0])};
    output *file = output_open(given->values[FLAG_OUTPUT]);

    answer reply = answer_allocate(given->memory, kind, &question, true);
    measurement measured;
    solve_or_die(given, &who, &question, false, &reply, &measured);
    if (who.plugin)
        accept_plugin_answer(&who, &question, &reply);
    const bool passes =
        !given->values[FLAG_VERIFY] || passes_oracle(given->memory, &who, &question, &reply);
    kind->write(kind, &question, &reply, file);
    output_close(file);
    if (given->values[FLAG_PLOT])
        draw(given, kind, &question, &reply);
    if (given->values[FLAG_STATS])
        print_stats(given, &who, &question, &reply, measured.cost);
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}
