#include "harness/cli/solving.h"

#include "harness/report/results/table.h"
#include "harness/report/results/units.h"
#include "harness/tasks/guest_predicates.h"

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
