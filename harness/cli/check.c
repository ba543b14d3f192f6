#include "harness/measure/check.h"
#include "algos/api/registry.h"
#include "algos/signs/task.h"
#include "datasets/generators/generator.h"
#include "datasets/generators/maps.h"
#include "harness/cli/command.h"
#include "harness/contestants/guest_predicates.h"
#include "harness/hunt/hunt.h"
#include "harness/inputs/inputs.h"
#include "harness/support/dataset.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/tasks/registry.h"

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
        if (guest_predicates_offer(plugin_named(all.items[i]), kind->name) &&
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

static void add_task(const arguments *given, const char *name, bool is_required,
                     const task ***tasks, size_t *count) {
    const task *kind;
    program_error error;
    if (task_find_with(name, &given->settings, &kind, &error))
        *APPEND(given->memory, *tasks, *count) = kind;
    else if (is_required)
        die_of(&error);
}

/* Unless they are named or come from formulas: all that take the flags, and the predicates that a
 * plug-in has. */
static size_t list_tasks(const arguments *given, const task ***tasks) {
    const char *listed = given->values[FLAG_TASKS] ? given->values[FLAG_TASKS]
                         : added_task_at(0)        ? default_tasks()
                                                   : NULL;
    const words named = words_split(given->memory, listed ? listed : "");
    size_t count = 0;
    for (size_t i = 0; i < named.count; i++)
        add_task(given, named.items[i], true, tasks, &count);
    if (listed)
        return count;
    size_t next = 0;
    for (; !takes_operands(task_at(next)); next++)
        add_task(given, task_at(next)->name, false, tasks, &count);
    add_task(given, FURTHER_CHECKED_TASK, true, tasks, &count);
    for (; task_at(next); next++) {
        bool is_offered = false;
        for (size_t p = 0; plugin_at(p); p++)
            is_offered |= plugin_solver(plugin_at(p), task_at(next)) ||
                          guest_predicates_offer(plugin_at(p), task_at(next)->name);
        if (is_offered)
            add_task(given, task_at(next)->name, false, tasks, &count);
    }
    return count;
}

static const char *algorithm_name_at(size_t position) {
    return nl_algorithm_at(position) ? nl_algorithm_at(position)->name : NULL;
}

static void add_contestants(const arguments *given, check_plan *work) {
    arena *memory = given->memory;
    const char *listed = given->values[FLAG_ALGOS];
    const task **tasks = NULL;
    const size_t task_count = list_tasks(given, &tasks);
    const words wanted = words_split(memory, listed ? listed : "");
    const char *listed_ariths = given->values[FLAG_ARITHS];
    const words ariths =
        listed_ariths ? words_split(memory, listed_ariths) : usual_arithmetics(memory);
    const bool only_guests = plugin_at(0) && !guest_predicates_are_named(memory, listed_ariths);
    words used = {0}, task_names = {0};
    contestant who = {.isa = given->values[FLAG_ISA],
                      .threads = argument_whole(given, FLAG_THREADS, 0, 1, NL_MAX_THREADS)};
    for (size_t t = 0; t < task_count; t++) {
        program_error error;
        who.task = tasks[t];
        words_add(memory, &task_names, who.task->name);
        for (size_t k = 0; program_at(k) && (t == 0 || given->values[FLAG_TASKS]); k++) {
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
        who.algo = nl_default_algorithm(who.task->method);
        if (only_guests && !listed)
            add_algorithm(given, who, guests_for(memory, who.task), work);
    }
    for (size_t a = 0; a < wanted.count; a++) {
        if (words_find(&used, wanted.items[a]) < used.count)
            continue;
        program_error error;
        set_error(&error, EXIT_BAD_INPUT, "no algorithm '%s' solves %s; see `nearlab list`",
                  wanted.items[a], words_join(memory, &task_names, " or "));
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
    bool read_alike = true;
    for (size_t i = 0; i < work->contestant_count; i++)
        read_alike &= is_map_type(work->contestants[i].task->inputs[0].type);
    return read_alike ? first : only_task(work);
}

/* Adds it for each task that has a data set of that name. False if none has. */
static bool add_owned_sets(const arguments *given, const char *name, size_t count, uint64_t seed,
                           check_plan *work) {
    const size_t before = work->set_count;
    const task *last = NULL;
    for (size_t i = 0; i < work->contestant_count; i++) {
        const task *kind = task_without_settings(work->contestants[i].task);
        if (kind != last && task_has_dataset(kind, name))
            *APPEND(given->memory, work->sets, work->set_count) =
                (check_set){name, kind, task_dataset(given->memory, kind, name, count, seed)};
        last = kind;
    }
    return work->set_count > before;
}

/* Files are read for `kind`, which may be null. */
static void add_sets_in(const arguments *given, const task *kind, size_t dimension,
                        check_plan *work) {
    arena *memory = given->memory;
    const uint64_t count = argument_whole(given, FLAG_N, DEFAULT_POINTS, 0, NEARLAB_MAX_POINTS);
    const uint64_t seed = work->seed;
    const read_options options = argument_read_options(given);
    words names =
        words_split(memory, given->values[FLAG_DATASETS] ? given->values[FLAG_DATASETS] : "");
    for (size_t i = 0; i < given->operands.count; i++)
        words_add(memory, &names, given->operands.items[i]);
    const bool are_named = names.count > 0;
    for (size_t i = 0; !are_named && points_name_at(dimension, i); i++)
        words_add(memory, &names, points_name_at(dimension, i));
    for (size_t i = 0; !are_named && dimension == 2 && map_name_at(i); i++)
        words_add(memory, &names, map_name_at(i));
    for (size_t i = 0; !are_named && dimension == 2 && hunt_at(i); i++)
        words_add(memory, &names, hunt_at(i)->name);

    work->hunted_calls = given->values[FLAG_N] ? count : HUNT_USUAL_CALLS;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (add_owned_sets(given, name, hunt_named(name) ? work->hunted_calls : count, seed,
                           work) ||
            (!is_points_name(dimension, name) && !are_named))
            continue;
        if (hunt_named(name))
            die(EXIT_BAD_INPUT, "%s is for a predicate's task, such as --task orient", name);
        check_set *set = APPEND(memory, work->sets, work->set_count);
        program_error error;
        set->name = base_name(name);
        if (!task_load_named(memory, kind, name, count, seed, &options, &set->question, &error))
            die_of(&error);
        point_set *points = &set->question.inputs[0].set;
        if (points->source.has_segments && (!kind || kind->inputs[0].type != INPUT_OUTLINE))
            tell("%s: its segments are left out; they count if the task is constrained, or if all "
                 "tasks are on maps",
                 set->name);
        if (!are_named && points->count > count)
            points->count = count;
    }
}

/* For each dimension among the tasks. */
static void add_sets(const arguments *given, check_plan *work) {
    for (size_t i = 0; i < work->contestant_count; i++) {
        const task *kind = work->contestants[i].task;
        const size_t dimension = task_dimension(kind);
        size_t first = 0;
        while (task_dimension(work->contestants[first].task) != dimension)
            first++;
        if (first == i)
            add_sets_in(given, dimension == 2 ? reading_task(work) : kind, dimension, work);
    }
}

/* Null if none is given. */
static const nl_size_range *range_of(const arguments *given) {
    if (!given->values[FLAG_RANGE])
        return NULL;
    double ends[2];
    argument_numbers(given, FLAG_RANGE, ends, COUNT_OF(ends));
    if (ends[0] < 0 || ends[0] >= ends[1])
        die(EXIT_BAD_INPUT,
            "--range is '%s', but LOW must be at least 0 and below HIGH: they are sizes, without a "
            "sign",
            given->values[FLAG_RANGE]);
    nl_size_range *range = arena_allocate(given->memory, 1, sizeof *range);
    *range = (nl_size_range){.least = ends[0], .most = ends[1]};
    return range;
}

static exit_status run(const arguments *given) {
    const char *folder = given->values[FLAG_FOLDER];
    check_plan work = {.timeout = argument_positive(given, FLAG_TIMEOUT, DEFAULT_TIMEOUT),
                       .repeats = argument_whole(given, FLAG_CHECK_REPEATS, 1, 1, MOST_REPEATS),
                       .seed = argument_whole(given, FLAG_SEED, DEFAULT_SEED, 0, UINT64_MAX),
                       .slack = argument_slack(given),
                       .range = range_of(given),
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
        "Prints a matrix of verdicts. Each disagreement is shrunk to a minimal input, and saved\n"
        "beside the whole one in the directory (default: counterexamples). A failure of an "
        "inexact\n"
        "arithmetic is a finding; one of an exact arithmetic is status 1. With nothing named,\n"
        "it takes N points (default: 300) of every built-in data set. For a predicate, such as\n"
        "--task orient or a plug-in's, it also hunts for calls that break a filter.",
    .example = "nearlab check rotated-grid towns.csv --arith double,adaptive",
    .most_operands = ANY_NUMBER,
    .settings = {WORKLOAD_METRIC_SETTINGS},
    .flags = {FLAG_TASKS, FLAG_SLACK, FLAG_ALGOS, FLAG_ARITHS, FLAG_PLUGIN, FLAG_FORMULA,
              FLAG_COMMAND, FLAG_EXACT, FLAG_DATASETS, FLAG_N, FLAG_SEED, FLAG_THREADS, FLAG_ISA,
              FLAG_CHECK_REPEATS, FLAG_RANGE, FLAG_TIMEOUT, FLAG_FOLDER, READER_FLAGS},
    .run = run,
};
