#include "harness/measure/bench.h"
#include "harness/cli/command.h"
#include "harness/report/claims.h"
#include "harness/report/report.h"

static section overrides_of(const arguments *given) {
    static const flag_id flag_of[SETTING_COUNT] = {
        [SETTING_TASK] = FLAG_TASKS,      [SETTING_ALGO] = FLAG_ALGOS,
        [SETTING_ARITH] = FLAG_ARITHS,    [SETTING_DATASET] = FLAG_DATASETS,
        [SETTING_N] = FLAG_SIZES,         [SETTING_SEED] = FLAG_SEEDS,
        [SETTING_ISA] = FLAG_ISAS,        [SETTING_THREADS] = FLAG_THREAD_COUNTS,
        [SETTING_REPEATS] = FLAG_REPEATS, [SETTING_TIMEOUT] = FLAG_TIMEOUT,
        [SETTING_MEMORY] = FLAG_MEMORY};
    section overrides = {0};
    for (setting key = 0; key < SETTING_COUNT; key++)
        overrides.values[key] = given->values[flag_of[key]];
    return overrides;
}

static exit_status run(const arguments *given) {
    arena *memory = given->memory;
    const char *folder = argument_required(given, FLAG_FOLDER);
    const section overrides = overrides_of(given);
    const read_options reading = argument_read_options(given);
    suite experiment;
    plan work;
    fault trouble;
    if (!suite_load(memory, given->operands.count ? given->operands.items[0] : NULL, &experiment,
                    &trouble) ||
        !plan_make(memory, &experiment, &overrides, &reading, &work, &trouble))
        die_of(&trouble);
    if (experiment.claims[0] && !paper_named(experiment.claims))
        die(EXIT_BAD_INPUT, "%s: there are no claims named '%s'", experiment.name,
            experiment.claims);
    if (results_exist(folder) && !given->values[FLAG_FORCE])
        die(EXIT_BAD_INPUT, "%s already holds results; --force replaces them", folder);

    machine host = machine_open();
    journal log = journal_open(memory, folder, &experiment, &host);
    const size_t faults = bench_run(&work, &host, &log);
    journal_close(&log);
    machine_close(&host);

    results all;
    if (!results_load(memory, folder, &all, &trouble))
        die_of(&trouble);
    const bool drawn = report_write(&all, folder);
    return faults ? EXIT_FOUND_FAULT : drawn ? EXIT_DONE : EXIT_CANNOT_FINISH;
}

const command bench_command = {
    .name = "bench",
    .operands = "[SUITE] -o DIR",
    .summary = "time, count and check, into a results directory",
    .details =
        "Runs a built-in suite (see `nearlab list`) or a suite file; flags override it. Without\n"
        "one it times the task's algorithms with adaptive on 100k uniform points. Each run\n"
        "is a pinned process under limits, and each answer is checked in GMP. Status 1 if an\n"
        "exact variant is wrong.",
    .example = "nearlab bench --algo sweep,kdtree --arith double,adaptive -n 10k,100k -o out",
    .most_operands = 1,
    .flags = {FLAG_FOLDER, FLAG_TASKS, FLAG_ALGOS, FLAG_ARITHS, FLAG_PLUGIN, FLAG_DATASETS,
              FLAG_SIZES, FLAG_SEEDS, FLAG_THREAD_COUNTS, FLAG_ISAS, FLAG_REPEATS, FLAG_TIMEOUT,
              FLAG_MEMORY, READER_FLAGS, FLAG_FORCE},
    .run = run,
};
