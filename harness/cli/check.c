#include "harness/measure/check.h"
#include "algos/api/registry.h"
#include "datasets/generators/generator.h"
#include "datasets/generators/maps.h"
#include "harness/cli/metric_flags.h"
#include "harness/hunt/hunt.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/tasks/guest_predicates.h"

enum { DEFAULT_POINTS = 300, DEFAULT_TIMEOUT = 120, MOST_REPEATS = 100000 };

/* The exact ones, and plain doubles to show that the sets are hard. */
static words usual_arithmetics(arena *memory) {
    words names = {0};
    const nl_arithmetic *arithmetic;
    for (size_t i = 0; (arithmetic = nl_arithmetic_at(i)); i++)
        if (arithmetic->exact || nl_is_basic(arithmetic->name))
            words_add(memory, &names, arithmetic->name);
    return names;
}

/* Those plug-ins that have the task's predicate, but only as an arithmetic. */
static words guests_for(arena *memory, const task *kind) {
    const words all = with_guest_predicates(memory, (words){0});
    words names = {0};
    for (size_t i = 0; i < all.count; i++)
        if (guest_predicates_offer(plugin_named(all.items[i])->predicates, kind->name) &&
            !algorithm_solves(all.items[i], kind))
            words_add(memory, &names, all.items[i]);
    return names;
}

static void add_algorithm(const arguments *given, contestant who, words ariths, check_plan *work) {
    for (size_t a = 0; a < (plugin_named(who.algo) ? 1 : ariths.count); a++) {
        contestant *added = APPEND(given->memory, work->contestants, work->contestant_count);
        program_error error;
        *added = who;
        added->arith = a < ariths.count ? ariths.items[a] : NULL;
        if (!contestant_resolve(added, &error))
            die_of(&error);
    }
}

static words task_names(const arguments *given) {
    if (given->values[FLAG_TASKS])
        return words_split(given->memory, given->values[FLAG_TASKS]);
    words names = {0};
    for (size_t i = 0; task_at(i) && task_at(i)->id != NL_TASK_SIGNS; i++)
        if (takes_metric_flags(given, task_at(i)))
            words_add(given->memory, &names, task_at(i)->name);
    words_add(given->memory, &names, "knn:k=4:queries=0");
    for (size_t p = 0; plugin_at(p) && !has_metric_flags(given); p++)
        for (nl_predicate i = 0; plugin_at(p)->predicates && i < NL_PREDICATE_COUNT; i++)
            if (guest_predicates_offer(plugin_at(p)->predicates, nl_predicates[i].name))
                words_add(given->memory, &names, nl_predicates[i].name);
    return names;
}

static const char *algorithm_name_at(size_t position) {
    return nl_algorithm_at(position) ? nl_algorithm_at(position)->name : NULL;
}

static void add_contestants(const arguments *given, check_plan *work) {
    arena *memory = given->memory;
    const char *listed = given->values[FLAG_ALGOS];
    const words tasks = task_names(given), wanted = words_split(memory, listed ? listed : "");
    const char *listed_ariths = given->values[FLAG_ARITHS];
    const words ariths =
        listed_ariths ? words_split(memory, listed_ariths) : usual_arithmetics(memory);
    const bool only_guests = plugin_at(0) && !guest_predicates_are_named(memory, listed_ariths);
    words used = {0};
    contestant who = {.isa = given->values[FLAG_ISA],
                      .threads = argument_whole(given, FLAG_THREADS, 0, 1, NL_MAX_THREADS)};
    for (size_t t = 0; t < tasks.count; t++) {
        program_error error;
        who.task = task_under_flags(given, tasks.items[t]);
        for (size_t k = 0; program_at(k); k++) {
            program_assign(program_at(k)->name, who.task);
            if (t == 0 && !program_can_take(program_at(k), who.task, &error))
                die_of(&error);
        }
        const words algos = listed        ? wanted
                            : only_guests ? plugin_names(memory, who.task)
                                          : algorithm_names(memory, who.task, true);
        for (size_t a = 0; a < algos.count; a++) {
            who.algo = algos.items[a];
            if (algorithm_solves(who.algo, who.task)) {
                words_add(memory, &used, who.algo);
                add_algorithm(given, who, ariths, work);
            }
        }
        who.algo = nl_default_algorithm(NL_TASK_SIGNS);
        if (only_guests && !listed)
            add_algorithm(given, who, guests_for(memory, who.task), work);
    }
    for (size_t a = 0; a < wanted.count; a++) {
        if (words_find(&used, wanted.items[a]) < used.count)
            continue;
        program_error error;
        set_error(&error, EXIT_BAD_INPUT, "no algorithm '%s' solves %s; see `nearlab list`",
                  wanted.items[a], words_join(memory, &tasks, " or "));
        suggest_among(&error, wanted.items[a], algorithm_name_at);
        die_of(&error);
    }
    if (work->contestant_count == 0)
        die(EXIT_BAD_INPUT, "there is nothing to check");
}

/* The task of all contestants, or null if they have several. */
static const task *only_task(const check_plan *work) {
    const task *kind = task_without_settings(work->contestants[0].task);
    for (size_t i = 1; i < work->contestant_count; i++)
        if (task_without_settings(work->contestants[i].task) != kind)
            return NULL;
    return kind;
}

/* The task whose way of reading a file suits all contestants. Null if it is read as points. */
static const task *reading_task(const check_plan *work) {
    const task *first = task_without_settings(work->contestants[0].task);
    bool read_alike = first->load;
    for (size_t i = 1; i < work->contestant_count; i++)
        read_alike &= work->contestants[i].task->load == first->load;
    return read_alike ? first : only_task(work);
}

/* Adds it for each task that has a data set of that name. False if none has. */
static bool add_owned_sets(const arguments *given, const char *name, size_t count, uint64_t seed,
                           check_plan *work) {
    const size_t before = work->set_count;
    const task *last = NULL;
    for (size_t i = 0; i < work->contestant_count; i++) {
        const task *kind = task_without_settings(work->contestants[i].task);
        if (kind != last && kind->has_dataset && kind->has_dataset(name))
            *APPEND(given->memory, work->sets, work->set_count) =
                (check_set){name, kind, kind->pose(given->memory, kind, name, count, seed)};
        last = kind;
    }
    return work->set_count > before;
}

static void add_sets(const arguments *given, check_plan *work) {
    arena *memory = given->memory;
    const uint64_t count = argument_whole(given, FLAG_N, DEFAULT_POINTS, 0, NEARLAB_MAX_POINTS);
    const uint64_t seed = argument_whole(given, FLAG_SEED, DEFAULT_SEED, 0, UINT64_MAX);
    const read_options options = argument_read_options(given);
    words names =
        words_split(memory, given->values[FLAG_DATASETS] ? given->values[FLAG_DATASETS] : "");
    for (size_t i = 0; i < given->operands.count; i++)
        words_add(memory, &names, given->operands.items[i]);
    const bool are_named = names.count > 0;
    for (size_t i = 0; !are_named && generator_at(i); i++)
        words_add(memory, &names, generator_at(i)->name);
    for (size_t i = 0; !are_named && map_name_at(i); i++)
        words_add(memory, &names, map_name_at(i));
    for (size_t i = 0; !are_named && hunt_at(i); i++)
        words_add(memory, &names, hunt_at(i)->name);

    work->hunted_calls = given->values[FLAG_N] ? count : HUNT_USUAL_CALLS;
    const task *kind = reading_task(work);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (add_owned_sets(given, name, hunt_named(name) ? work->hunted_calls : count, seed,
                           work) ||
            (!generator_named(name) && !are_named))
            continue;
        if (hunt_named(name))
            die(EXIT_BAD_INPUT, "%s is for a predicate's task, such as --task orient", name);
        check_set *set = APPEND(memory, work->sets, work->set_count);
        program_error error;
        set->name = base_name(name);
        if (!task_load_named(memory, kind, name, count, seed, &options, &set->question, &error))
            die_of(&error);
        if (set->question.set.source.has_segments && kind != &constrained_task)
            tell("%s: its segments are left out; they count if the task is constrained, or if all "
                 "tasks are on maps",
                 set->name);
        if (!are_named && set->question.set.count > count)
            set->question.set.count = count;
    }
}

static exit_status run(const arguments *given) {
    const char *folder = given->values[FLAG_FOLDER];
    check_plan work = {.timeout = argument_positive(given, FLAG_TIMEOUT, DEFAULT_TIMEOUT),
                       .repeats = argument_whole(given, FLAG_CHECK_REPEATS, 1, 1, MOST_REPEATS),
                       .folder = folder ? folder : "counterexamples"};
    add_contestants(given, &work);
    add_sets(given, &work);
    return check_run(given->memory, &work);
}

const command check_command = {
    .name = "check",
    .operands = "[FILE|DATASET...]",
    .summary = "every algorithm and arithmetic against the oracle",
    .details =
        "Prints a matrix of verdicts. Each disagreement is shrunk to a minimal failing set and\n"
        "saved as CSV in the directory (default: counterexamples). A failure of an inexact\n"
        "arithmetic is a finding; one of an exact arithmetic is status 1. With nothing named,\n"
        "it takes N points (default: 300) of every built-in data set. For a predicate, such as\n"
        "--task orient or a plug-in's, it also hunts for calls that break a filter.",
    .example = "nearlab check rotated-grid towns.csv --arith double,adaptive",
    .most_operands = ANY_NUMBER,
    .flags = {FLAG_TASKS, METRIC_FLAGS, FLAG_ALGOS, FLAG_ARITHS, FLAG_PLUGIN, FLAG_COMMAND,
              FLAG_EXACT, FLAG_DATASETS, FLAG_N, FLAG_SEED, FLAG_THREADS, FLAG_ISA,
              FLAG_CHECK_REPEATS, FLAG_TIMEOUT, FLAG_FOLDER, READER_FLAGS},
    .run = run,
};
