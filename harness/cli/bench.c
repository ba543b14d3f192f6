#include "harness/cli/bench.h"

#include "harness/measure/batches.h"
#include "harness/measure/bench.h"
#include "harness/measure/counterexamples.h"
#include "harness/measure/provenance.h"
#include "harness/measure/requests.h"
#include "harness/measure/turns.h"
#include "harness/report/report.h"
#include "harness/report/results/shards.h"
#include "harness/support/child.h"
#include "harness/support/names.h"

#define COUNTS_LEFT_OUT "the instruction counts are left out (on Debian: apt-get install valgrind)"

static bool has_settings(const arguments *given) {
    bool has_any = false;
    for (const setting_value *value = given->settings.items; value->of; value++)
        has_any |= setting_is_special(value);
    return has_any;
}

static section overrides_of(const arguments *given) {
    static const flag_id flag_of[KEY_COUNT] = {[KEY_TASK] = FLAG_TASKS,
                                               [KEY_ALGO] = FLAG_ALGOS,
                                               [KEY_ARITH] = FLAG_ARITHS,
                                               [KEY_DATASET] = FLAG_DATASETS,
                                               [KEY_N] = FLAG_SIZES,
                                               [KEY_SEED] = FLAG_SEEDS,
                                               [KEY_ISA] = FLAG_ISAS,
                                               [KEY_THREADS] = FLAG_THREAD_COUNTS,
                                               [KEY_REPEATS] = FLAG_REPEATS,
                                               [KEY_TIMEOUT] = FLAG_TIMEOUT,
                                               [KEY_MEMORY] = FLAG_MEMORY,
                                               [KEY_PRECISION] = FLAG_PRECISION,
                                               [KEY_BUDGET] = FLAG_CELL_BUDGET,
                                               [KEY_AGAINST] = FLAG_AGAINST};
    section overrides = {0};
    for (suite_key key = 0; key < KEY_INSTRUCTIONS; key++)
        overrides.values[key] = given->values[flag_of[key]];
    overrides.values[KEY_INSTRUCTIONS] = given->values[FLAG_INSTRUCTIONS] ? "yes" : NULL;
    overrides.task_settings = &given->settings;
    if (has_settings(given) && !given->values[FLAG_TASKS] && given->operands.count > 0)
        die(EXIT_BAD_INPUT, "with a suite, --metric, --periodic and --ties need --task");
    return overrides;
}

static bool wants_instructions(const arguments *given, const suite *experiment) {
    return given->values[FLAG_INSTRUCTIONS] || suite_counts_instructions(experiment);
}

/* A precision in a suite may be meant for some of its cells, but one in a flag must do something.
 */
static void warn_without_ratios(const arguments *given, const plan *work) {
    bool has_ratio = false;
    for (const block *h = work->blocks; h < work->blocks + work->count; h++)
        for (size_t c = 0; c < h->count; c++)
            has_ratio |= h->cells[c].has_baseline;
    if (given->values[FLAG_PRECISION] && !has_ratio)
        tell("warning: --precision has no ratio to narrow; add double to --arith, or name a cell "
             "with --against");
}

/* In turns, each cell is set against itself in the other build, and measured to a verdict. */
static void forget_ratios(suite *experiment) {
    for (size_t s = 0; s < experiment->count; s++) {
        experiment->sections[s].values[KEY_PRECISION] = NULL;
        experiment->sections[s].values[KEY_AGAINST] = NULL;
    }
}

static bool changes_cells(const section *overrides, const arguments *given) {
    bool changes = has_settings(given);
    for (suite_key key = 0; key <= KEY_ISA; key++)
        changes |= overrides->values[key] != NULL;
    return changes;
}

static void make_plan(const arguments *given, bool is_in_turns, suite *experiment, plan *work) {
    const section overrides = overrides_of(given);
    const read_options reading = argument_read_options(given);
    program_error error;
    if (!suite_load(given->memory, given->operands.count ? given->operands.items[0] : NULL,
                    experiment, &error))
        die_of(&error);
    experiment->isa = wants_instructions(given, experiment) ? instructions_best_isa() : NULL;
    experiment->prefers_guests =
        is_in_turns && given->operands.count == 0 && !given->values[FLAG_ARITHS];
    experiment->slack = argument_slack(given);
    if (is_in_turns)
        forget_ratios(experiment);
    /* A number of repetitions that is given by flag is meant, whatever the claims would ask for. */
    const bool asks_for_times =
        !is_in_turns && (!given->values[FLAG_REPEATS] || given->values[FLAG_PRECISION]);
    if (!plan_make(given->memory, experiment, &overrides, &reading, work, &error) ||
        !plan_add_requests(given->memory, experiment,
                           work->lacks_peers || changes_cells(&overrides, given), asks_for_times,
                           work, &error) ||
        !plan_form_batches(given->memory, work, &error))
        die_of(&error);
}

/* Returns the shard's name, or null for a whole run. */
static const char *keep_shard(const arguments *given, plan *work) {
    const char *text = given->values[FLAG_SHARD];
    uint64_t shard, shards;
    if (!text)
        return NULL;
    if (!shard_parse(text, &shard, &shards))
        die(EXIT_BAD_INPUT, "--shard is '%s', not I/N with 1 <= I <= N <= %d", text, MOST_SHARDS);
    plan_keep_shard(work, shard, shards);
    return arena_format(given->memory, "%zu/%zu", (size_t)shard, (size_t)shards);
}

static journal_mode mode_of(const arguments *given) {
    if (given->values[FLAG_FORCE] && given->values[FLAG_RESUME])
        die(EXIT_BAD_INPUT, "give --force or --resume, not both");
    return given->values[FLAG_FORCE]    ? JOURNAL_REPLACE
           : given->values[FLAG_RESUME] ? JOURNAL_RESUME
                                        : JOURNAL_REFUSE;
}

static bool reads_standard_input(const suite *experiment, const plan *work) {
    bool reads = is_same(experiment->name, "-");
    for (const block *h = work->blocks; h < work->blocks + work->count; h++)
        reads |= h->path && is_same(h->path, "-");
    return reads;
}

/* For the counts that only stand beside a claim's times. Returns valgrind's version, or null if
 * there are to be none. valgrind hides AVX-512, so it would make another plan of a suite that names
 * instruction sets. */
static const char *offer_counting(const arguments *given, const suite *experiment,
                                  const plan *work) {
    bool is_wanted = false, names_isa = given->values[FLAG_ISAS];
    for (const block *h = work->blocks; h < work->blocks + work->count; h++)
        for (size_t c = 0; c < h->count; c++)
            is_wanted |= h->cells[c].counts_if_quick;
    for (size_t s = 0; s < experiment->count; s++)
        names_isa |= experiment->sections[s].values[KEY_ISA] != NULL;
    if (!is_wanted || names_isa || reads_standard_input(experiment, work))
        return NULL;
    const char *version = tool_version(given->memory, "valgrind");
    if (!version)
        tell(COUNTS_LEFT_OUT);
    return version;
}

/* Returns valgrind's version. A built-in suite does without, and then it is null. */
static const char *require_counting(const arguments *given, const suite *experiment,
                                    const plan *work) {
    if (experiment->is_built_in && !given->values[FLAG_INSTRUCTIONS] &&
        !tool_version(given->memory, "valgrind")) {
        tell(COUNTS_LEFT_OUT);
        return NULL;
    }
    if (reads_standard_input(experiment, work))
        die(EXIT_BAD_INPUT, "--instructions reads its input twice, so it needs files, not -");
    return instructions_require(given->memory, work);
}

exit_status run_bench(const arguments *given, const turn_taking *turns) {
    arena *memory = given->memory;
    const char *folder = argument_required(given, FLAG_FOLDER);
    const journal_mode mode = mode_of(given);
    suite experiment;
    plan work;
    make_plan(given, turns || instructions_serve_turns(), &experiment, &work);
    const char *shard = keep_shard(given, &work);
    instruction_counter counter = {.command = given->texts, .folder = folder, .is_in_turns = turns};
    const bool counts = wants_instructions(given, &experiment);
    if (instructions_serve(&counter, &work))
        return EXIT_DONE;
    const char *valgrind = counts ? require_counting(given, &experiment, &work)
                                  : offer_counting(given, &experiment, &work);

    warn_without_ratios(given, &work);
    machine host = machine_open(memory);
    counter.host = &host;
    table meta = provenance_of(memory, &experiment, &work, &host, shard, valgrind);
    if (turns)
        table_add(&meta, (const char *[]){TURNS_KEY, turns->token});
    journal log = journal_open(memory, folder, &meta, experiment.stated.text, mode);
    runner *running =
        runner_open(memory, (runner_setup){&work, &host, valgrind ? &counter : NULL, &log});
    if (turns)
        turns_follow(turns->channel, running, &work);
    else
        bench_run(running, &work);
    const size_t faults = runner_close(running);
    if (is_same(experiment.shrinks, "yes") && !turns)
        save_counterexamples(&work, &log, folder);
    journal_finish(&log);
    const bool drawn = report_write(&log.so_far, folder, !given->values[FLAG_NO_PLOTS]);
    machine_close(&host);
    return faults ? EXIT_FOUND_FAULT : drawn ? EXIT_DONE : EXIT_CANNOT_FINISH;
}

static exit_status run(const arguments *given) {
    return run_bench(given, NULL);
}

const command bench_command = {
    .name = "bench",
    .operands = "[SUITE] -o DIR",
    .summary = "time, count and check, into a results directory",
    .details =
        "Runs a built-in suite (see `nearlab list`) or a suite file; flags override it. Without\n"
        "one it times the task's algorithms with adaptive on 100k uniform points. Each run\n"
        "is a pinned process under limits, and each answer is checked in GMP. Status 1 if an\n"
        "exact variant is wrong. Cells that are set against each other take turns, and\n"
        "ratios.csv has each ratio with its interval. A suite's claims are measured until their\n"
        "verdicts are clear; those are in claims.csv.",
    .example = "nearlab bench --algo sweep,kdtree --arith double,adaptive -n 10k,100k -o out",
    .most_operands = 1,
    .settings = {WORKLOAD_METRIC_SETTINGS},
    .flags = {FLAG_FOLDER, FLAG_PLUGIN, FLAG_COMMAND, FLAG_EXACT, FLAG_ISAS, FLAG_REPEATS,
              FLAG_PRECISION, FLAG_CELL_BUDGET, FLAG_AGAINST, PLAN_FLAGS, FLAG_SHARD, FLAG_RESUME,
              FLAG_FORCE, FLAG_NO_PLOTS},
    .run = run,
};
