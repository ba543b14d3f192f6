#include "harness/report/report.h"
#include "datasets/io/output.h"
#include "harness/cli/command.h"
#include "harness/report/results/shards.h"
#include "harness/support/files.h"

static results load_and_merge(arena *memory, const words *folders) {
    results all = {0}, more;
    for (size_t i = 0; i < folders->count; i++) {
        program_error error;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (is_same_file(folders->items[earlier], folders->items[i]))
                die(EXIT_BAD_INPUT, "%s is given twice", folders->items[i]);
        if (!results_load(memory, folders->items[i], i ? &more : &all, &error) ||
            (i > 0 && !shards_fit(&all, &more, folders->items[i], &error)))
            die_of(&error);
        if (i > 0)
            results_merge(&all, &more);
    }
    shards_forget_if_whole(&all);
    return all;
}

static exit_status run(const arguments *given) {
    const words *sources = &given->operands;
    const char *folder = sources->count == 1 && !given->values[FLAG_FOLDER]
                             ? sources->items[0]
                             : argument_required(given, FLAG_FOLDER);
    const results all = load_and_merge(given->memory, sources);
    if (sources->count > 1 || !is_same_file(folder, sources->items[0])) {
        if (results_exist(folder) && !given->values[FLAG_FORCE])
            die(EXIT_BAD_INPUT, "%s already holds results; --force replaces them", folder);
        results_save(&all, folder);
    }
    const words gaps = report_gaps(&all);
    for (size_t i = 0; i < gaps.count; i++)
        tell("%s", gaps.items[i]);
    return report_write(&all, folder, !given->values[FLAG_NO_PLOTS]) ? EXIT_DONE
                                                                     : EXIT_CANNOT_FINISH;
}

const command report_command = {
    .name = "report",
    .operands = "DIR...",
    .summary = "tables and plots, again, from results",
    .details =
        "Makes the summary, plots and report from the directory alone: in place, or with -o in\n"
        "a new results directory that merges those given. It names the shards that are\n"
        "missing, and keeps times from different processors apart.",
    .example = "nearlab report monday tuesday -o both",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .flags = {FLAG_FOLDER, FLAG_FORCE, FLAG_NO_PLOTS},
    .run = run,
};
