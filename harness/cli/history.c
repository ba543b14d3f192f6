#include "harness/report/history/history.h"
#include "harness/cli/judging.h"
#include "harness/support/files.h"

static exit_status run(const arguments *given) {
    const char *folder = argument_required(given, FLAG_FOLDER);
    const gate_rules rules = rules_of(given);
    const words *names = &given->operands;
    results *runs = arena_allocate(given->memory, names->count, sizeof *runs);
    summary *cells = arena_allocate(given->memory, names->count, sizeof *cells);
    for (size_t i = 0; i < names->count; i++) {
        runs[i] = read_results(given->memory, names->items[i]);
        cells[i] = summarise(&runs[i]);
    }
    const char *idle_rule = rules_find_idle(&rules, cells, names->count);
    if (idle_rule)
        die(EXIT_BAD_INPUT, "--rule '%s' selects no cell", idle_rule);
    if (results_exist(folder))
        die(EXIT_BAD_INPUT,
            "%s holds results, whose report would be replaced; name another directory", folder);
    make_directories(folder);
    return history_write(runs, cells, names, &rules, folder, !given->values[FLAG_NO_PLOTS])
               ? EXIT_DONE
               : EXIT_CANNOT_FINISH;
}

const command history_command = {
    .name = "history",
    .operands = "DIR... -o OUT",
    .summary = "the runs at which each figure stepped or crept",
    .details =
        "Follows time, instructions, calls and memory over results directories, in the order\n"
        "given. Writes changes.csv, a plot of each figure and a report. A step is a change over\n"
        "the threshold from one run to the next. A creep is one from the best run, in smaller "
        "steps.",
    .example = "nearlab history runs/* -o trend",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .flags = {FLAG_FOLDER, LIMIT_FLAGS, FLAG_RULE, FLAG_NO_PLOTS},
    .run = run,
};
