#include "algos/core/clock.h"
#include "harness/cli/bench.h"
#include "harness/cli/judging.h"
#include "harness/measure/turns.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct build {
    const char *folder;
    flag_id plugin, command;
} build;

static void add(arena *memory, words *texts, const char *text) {
    *APPEND(memory, texts->items, texts->count) = text;
}

/* Gives `bench` the flag `as`, with the values that this command got for `id`. */
static void pass_on(const arguments *given, flag_id id, flag_id as, words *texts) {
    const size_t count = flags[id].repeats ? given->repeated[id].count : given->values[id] != NULL;
    for (size_t i = 0; i < count; i++) {
        add(given->memory, texts, flags[as].name);
        if (flags[as].value)
            add(given->memory, texts,
                flags[id].repeats ? given->repeated[id].items[i] : given->values[id]);
    }
}

static _Noreturn void be_side(const arguments *given, build which, turn_taking turns) {
    arena *memory = given->memory;
    words texts = {0};
    for (const flag_id *id =
             (const flag_id[]){PLAN_FLAGS, FLAG_EXACT, FLAG_FORCE, FLAG_RESUME, FLAG_END};
         *id; id++)
        pass_on(given, *id, *id, &texts);
    for (const setting_value *value = given->settings.items; value->of; value++) {
        add(memory, &texts, value->of->flag.name);
        add(memory, &texts, value->text);
    }
    pass_on(given, which.plugin, FLAG_PLUGIN, &texts);
    pass_on(given, which.command, FLAG_COMMAND, &texts);
    const char *const rest[] = {"--no-plots",
                                "-o",
                                which.folder,
                                "--",
                                given->operands.count ? given->operands.items[0] : NULL,
                                NULL};
    for (size_t i = 0; i < COUNT_OF(rest); i++)
        add(memory, &texts, rest[i]);
    const arguments own = arguments_parse(memory, &bench_command, texts.items);
    if (!freopen("/dev/null", "w", stdout))
        die(EXIT_CANNOT_FINISH, "cannot open /dev/null");
    arguments_load_guests(&own);
    _exit((int)run_bench(&own, &turns));
}

static side start_side(const arguments *given, build which, const char *token) {
    side started;
    if (!turns_start_side(given->memory, &started))
        be_side(given, which, (turn_taking){started.channel, token});
    return started;
}

/* What marks the two directories as a pair. A resumed run keeps the one that it has. */
static const char *token_for(const arguments *given, const char *base) {
    results earlier;
    program_error error;
    if (given->values[FLAG_RESUME] && results_load(given->memory, base, &earlier, &error) &&
        results_meta(&earlier, TURNS_KEY)[0])
        return results_meta(&earlier, TURNS_KEY);
    return arena_format(given->memory, "%x-%.0f", (unsigned)getpid(), 1e9 * seconds_now());
}

static exit_status run(const arguments *given) {
    arena *memory = given->memory;
    const char *folder = argument_required(given, FLAG_FOLDER);
    const build builds[] = {
        {arena_format(memory, "%s/base", folder), FLAG_BASE_PLUGIN, FLAG_BASE_COMMAND},
        {arena_format(memory, "%s/new", folder), FLAG_PLUGIN, FLAG_COMMAND}};
    for (const build *b = builds; b < builds + 2; b++) {
        if (!given->values[b->plugin] && !given->values[b->command])
            die(EXIT_BAD_INPUT,
                "gate needs %s or %s, as what a suite file names is the same in both builds; for "
                "example: %s",
                flags[b->plugin].name, flags[b->command].name, given->command->example);
        if (results_exist(b->folder) && !given->values[FLAG_FORCE] && !given->values[FLAG_RESUME])
            die(EXIT_BAD_INPUT,
                "%s already holds results; --resume completes them, and --force replaces them",
                b->folder);
    }
    const gate_rules rules = rules_of(given);
    const double budget = argument_positive(given, FLAG_BUDGET, 0);
    const char *token = token_for(given, builds[0].folder);
    side base = start_side(given, builds[0], token);
    side fresh = start_side(given, builds[1], token);
    const bool has_fault = turns_lead(memory, &base, &fresh, &rules, budget);
    const exit_status status = judge_results(given, builds[0].folder, builds[1].folder, true);
    return has_fault ? EXIT_FOUND_FAULT : status;
}

const command gate_command = {
    .name = "gate",
    .operands = "[SUITE] -o DIR",
    .summary = "two builds of your code in turns, and the verdict",
    .details =
        "Runs two builds of a plug-in or command in turns, into DIR/base and DIR/new, and prints\n"
        "what `nearlab compare` says of them. Times are judged in pairs, so a few percent show\n"
        "on a noisy machine. A cell gets ten pairs, and more until its verdict is clear or it\n"
        "has had --budget seconds. Every cell of a suite is judged. With neither a suite nor\n"
        "--algo nor --arith, the cells are those of the two builds.",
    .example = "nearlab gate --base-plugin old.so --plugin new.so -n 10k -o turns",
    .most_operands = 1,
    .settings = {WORKLOAD_METRIC_SETTINGS},
    .flags = {FLAG_FOLDER, FLAG_BASE_PLUGIN, FLAG_PLUGIN, FLAG_BASE_COMMAND, FLAG_COMMAND,
              FLAG_EXACT, PLAN_FLAGS, FLAG_BUDGET, LIMIT_FLAGS, FLAG_RULE, FLAG_STRICT, FLAG_RESUME,
              FLAG_FORCE},
    .loads_no_guests = true,
    .run = run,
};
