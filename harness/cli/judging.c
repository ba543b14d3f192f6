#include "harness/cli/judging.h"

#include "datasets/io/output.h"
#include "harness/report/report.h"

#include <math.h>

results read_results(arena *memory, const char *folder) {
    results loaded;
    program_error error;
    if (!results_load(memory, folder, &loaded, &error))
        die_of(&error);
    const words gaps = report_gaps(&loaded);
    for (size_t i = 0; i < gaps.count; i++)
        tell("%s: %s", folder, gaps.items[i]);
    return loaded;
}

gate_rules rules_of(const arguments *given) {
    gate_rules rules = {.usual = default_thresholds()};
    rules.usual.gates_time = given->values[FLAG_GATE_TIME];
    program_error error;
    for (const flag_id *id = (const flag_id[]){LIMIT_FLAGS, FLAG_END}; *id; id++)
        if (given->values[*id] &&
            !thresholds_set(&rules.usual, flags[*id].name + 2, given->values[*id], &error))
            die_of(&error);
    for (size_t i = 0; i < given->repeated[FLAG_RULE].count; i++)
        if (!rules_add(given->memory, &rules, given->repeated[FLAG_RULE].items[i], &error))
            die_of(&error);
    return rules;
}

exit_status judge_results(const arguments *given, const char *base, const char *fresh,
                          bool needs_costs) {
    static void (*const writers[])(const comparison *, FILE *) = {
        verdict_as_markdown, verdict_as_json, verdict_as_junit};
    const size_t format = argument_choice(given, FLAG_VERDICT_FORMAT, "markdown,json,junit");
    const gate_rules rules = rules_of(given);
    const results was = read_results(given->memory, base), is = read_results(given->memory, fresh);
    const comparison found = compare_results(&was, &is, &rules);
    if (found.shared_cells == 0)
        die(EXIT_BAD_INPUT,
            "%s and %s have no measured cell in common, so there is nothing to compare", base,
            fresh);
    output *file = output_open(given->values[FLAG_OUTPUT]);
    writers[format](&found, file->stream);
    output_close(file);
    if (!isnan(rules.usual.most[LIMIT_TIME]) && !needs_costs && !rules.usual.gates_time &&
        found.timed_cells == 0)
        tell("warning: --max-time judged nothing; for separate runs it needs --gate-time");
    if (found.regressions > 0)
        return EXIT_FOUND_FAULT;
    if (found.idle_rule)
        die(EXIT_BAD_INPUT, "--rule '%s' selects no cell", found.idle_rule);
    if (rules.usual.gates_time && found.timed_cells == 0)
        die(EXIT_BAD_INPUT, "--gate-time: no time could be compared");
    if (needs_costs && found.unjudged_cells == found.shared_cells)
        die(EXIT_BAD_INPUT, "the cost of no cell could be judged; check that both builds finish, "
                            "and take long enough to be timed");
    if (given->values[FLAG_STRICT] && (found.is_weakened || found.unjudged_cells > 0))
        die(EXIT_BAD_INPUT, "--strict: not every figure could be compared");
    if (found.unjudged_cells > 0)
        tell("warning: the cost of some cells was not judged; with --strict that is status 2");
    return EXIT_DONE;
}
