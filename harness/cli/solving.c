#include "harness/cli/solving.h"

#include "harness/contestants/guest_predicates.h"
#include "harness/model/cells.h"
#include "harness/model/projection.h"
#include "harness/report/results/table.h"
#include "harness/report/results/units.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <unistd.h>

const char *describe_verdict(arena *memory, const problem *question, const verdict *ruling,
                             size_t rows) {
    const char *noun = question->task->answer.row_noun ? question->task->answer.row_noun : "row";
    const char *text = ruling->wrong ? arena_format(memory, "WRONG: %s in %zu %ss (%s)",
                                                    as_plural(memory, ruling->wrong, "fault"), rows,
                                                    noun, ruling->first_wrong)
                       : question->task->answer.form == FORM_KEYS
                           ? "verified: the statistics are right"
                           : arena_format(memory, "verified: all %zu %ss are right", rows, noun);
    if (ruling->ties > 0)
        text = arena_format(memory, "%s; %zu tie%s settled otherwise than by nearlab's rule (%s)",
                            text, ruling->ties, ruling->ties == 1 ? " is" : "s are",
                            ruling->first_tie);
    if (ruling->has_error && isfinite(ruling->error))
        text = arena_format(
            memory, "%s; the greatest error of a coordinate is %.3g%s", text, ruling->error,
            ruling->error > 0 ? arena_format(memory, ", or %.2g of the extent",
                                             ruling->error / problem_extent(question))
                              : "");
    return ruling->notes[0] ? arena_format(memory, "%s; %s", text, ruling->notes) : text;
}

void die_of_status(nearlab_status status, const problem *question, const nearlab_error *error) {
    const char *path = question->inputs[0].path;
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    if (status == NEARLAB_BAD_POINT && error->point != NEARLAB_NONE)
        die(EXIT_BAD_INPUT, "%s: row %u: %s", path, row_of_point(points_of(question), error->point),
            error->message);
    die(status == NEARLAB_INCONSISTENT ? EXIT_FOUND_FAULT : EXIT_BAD_INPUT, "%s: %s", path,
        error->message);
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
        die_of_status(status, question, &measured->error);
}

/* The counts come from a second run, so that the times are those of the build without counters. */
void print_stats(const arguments *given, const contestant *who, const problem *question,
                 nearlab_cost cost) {
    arena *memory = given->memory;
    fprintf(stderr, "%s with %s on %s points: build %s, query %s, peak memory %s bytes\n",
            who->algo, who->arith, as_count(memory, (double)points_of(question)->count),
            as_duration(memory, cost.build_seconds), as_duration(memory, cost.query_seconds),
            as_count(memory, (double)cost.peak_bytes));
    if (who->plugin)
        return;
    measurement counted;
    answer reply = answer_to_discard(memory, question);
    solve_or_die(given, who, question, true, &reply, &counted);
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

void draw_answer(const arguments *given, const problem *question, const answer *reply) {
    arena *memory = given->memory;
    const char *path = question->inputs[0].path;
    const problem flat = problem_projected(memory, question);
    const size_t dimension = task_dimension(question->task);
    sketch picture = sketch_begin(points_of(&flat));
    question->task->draw(&flat, reply, &picture);
    sketch_finish(&picture,
                  arena_format(memory, "%s of %s (%s %s%s)", question->task->name,
                               is_same(path, "-") ? "standard input" : base_name(path),
                               as_count(memory, (double)points_of(question)->count),
                               map_of(question) ? "vertices" : "points",
                               dimension > 3    ? ", by their first axes"
                               : dimension == 3 ? ", projected"
                                                : ""),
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
    if (!who.arith && !given->values[FLAG_STATS])
        who.arith = NL_QUICKEST_ARITHMETIC;
    program_error error;
    if (!contestant_resolve(&who, &error) || !who.makes_sense)
        die_of(&error);
    return who;
}
