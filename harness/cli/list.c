#include "datasets/generators/clouds.h"
#include "datasets/generators/generator.h"
#include "datasets/generators/maps.h"
#include "datasets/generators/outlines.h"
#include "harness/cli/command.h"
#include "harness/contestants/contestant.h"
#include "harness/contestants/guest_predicates.h"
#include "harness/hunt/hunt.h"
#include "harness/measure/suite.h"
#include "harness/model/cells.h"
#include "harness/report/results/table.h"
#include "harness/tasks/registry.h"
#include "predicates/chain.h"

/* Such as "[:leaf=8]", or "[:order=random|input]" with the default first. */
static const char *with_parameters(arena *memory, const char *name, const nl_parameter *known,
                                   size_t count) {
    for (const nl_parameter *p = known; p < known + count && p->name; p++) {
        words choices = {0};
        for (int w = 0; w < NL_MAX_WORDS && p->words[w]; w++)
            words_add(memory, &choices, p->words[w]);
        const char *value = choices.count             ? words_join(memory, &choices, "|")
                            : p->real_fallback        ? p->real_fallback
                            : p->fallback >= p->least ? arena_format(memory, "%ld", p->fallback)
                                                      : "N";
        name = arena_format(memory, "%s [:%s=%s]", name, p->name, value);
    }
    return name;
}

static table algorithms_of(arena *memory, const task *kind) {
    const char *settings = kind->plain ? "" : task_setting_names(memory, kind);
    table grid = table_with_columns(memory, arena_format(memory, "algorithm for %s%s%s%s,method",
                                                         kind->name, settings[0] ? " [" : "",
                                                         settings, settings[0] ? "]" : ""));
    const nl_algorithm *algorithm;
    for (size_t i = 0; (algorithm = nl_algorithm_at(i)); i++) {
        const bool is_default = is_same(algorithm->name, nl_default_algorithm(kind->method));
        if (nl_solves(algorithm, kind->method) && !plugin_named(algorithm->name))
            table_add(&grid,
                      (const char *[]){with_parameters(memory, algorithm->name,
                                                       algorithm->parameters, NL_MAX_PARAMETERS),
                                       arena_format(memory, "%s%s", algorithm->summary,
                                                    is_default ? " (default)" : "")});
    }
    const words plugins = plugin_names(memory, kind);
    for (size_t i = 0; i < plugins.count; i++)
        table_add(&grid,
                  (const char *[]){plugins.items[i], plugin_named(plugins.items[i])->summary});
    return grid;
}

static void print_algorithms(arena *memory, const task *kind) {
    const table grid = algorithms_of(memory, kind);
    table_print(&grid, stdout);
    putchar('\n');
}

/* What someone else's code gets and gives. The first predicate stands for all. */
static table interfaces(arena *memory) {
    table grid = table_with_columns(memory, "task,inputs,settings,columns ([optional])");
    for (size_t t = 0; task_at(t) && task_at(t)->predicate.target.predicate == 0; t++) {
        const task *kind = task_at(t);
        words inputs = {0}, settings = {0}, columns = {0};
        for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++)
            if (task_derives_input(kind, &kind->inputs[i]))
                words_add(memory, &inputs, kind->inputs[i].name);
        for (size_t i = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
            if (kind->settings[i]->role == ROLE_PROBLEM)
                words_add(memory, &settings, kind->settings[i]->name);
        for (const answer_column *c = kind->answer.columns;
             c < kind->answer.columns + column_count(&kind->answer); c++)
            if (!is_derived(c))
                words_add(memory, &columns,
                          is_optional(c) ? arena_format(memory, "[%s]", c->name) : c->name);
        if (kind->answer.has_shapes)
            words_add(memory, &columns, "and a shape");
        table_add(&grid, (const char *[]){kind->name, words_join(memory, &inputs, " "),
                                          words_join(memory, &settings, " "),
                                          words_join(memory, &columns, " ")});
    }
    return grid;
}

static table arithmetics(arena *memory) {
    table grid = table_with_columns(memory, "arithmetic,stages,method");
    const nl_arithmetic *arithmetic;
    for (size_t i = 0; (arithmetic = nl_arithmetic_at(i)); i++) {
        words stages = {0};
        for (int s = 0; s < NL_MAX_STAGES && arithmetic->stages[s]; s++)
            words_add(memory, &stages, arithmetic->stages[s]);
        const bool is_default = is_same(arithmetic->name, NL_DEFAULT_ARITHMETIC);
        table_add(&grid, (const char *[]){
                             with_parameters(memory, arithmetic->name, &arithmetic->parameter, 1),
                             words_join(memory, &stages, " "),
                             arena_format(memory, "%s%s", arithmetic->summary,
                                          is_default ? " (default)" : "")});
    }
    const words guests = with_guest_predicates(memory, (words){0});
    for (size_t i = 0; i < guests.count; i++) {
        const nearlab_algorithm *guest = plugin_named(guests.items[i]);
        words stages = {0};
        for (int s = 0; s < NEARLAB_MAX_OWN_STAGES && guest->predicates->stages[s]; s++)
            words_add(memory, &stages, guest->predicates->stages[s]);
        table_add(&grid,
                  (const char *[]){guest->name,
                                   stages.count ? words_join(memory, &stages, " ") : guest->name,
                                   guest->summary});
    }
    return grid;
}

static table filters(arena *memory) {
    table grid = table_with_columns(memory, "filter (join with + before an arithmetic),method");
    const nl_stage_info *stage;
    for (size_t i = 0; (stage = nl_stage_at(i)); i++)
        if (stage->is_filter)
            table_add(&grid, (const char *[]){stage->alone.name, stage->alone.summary});
    return grid;
}

static table senseless_pairs(arena *memory) {
    table grid = table_with_columns(memory, "not available");
    const words ariths = arithmetic_names(memory);
    for (size_t t = 0; !takes_operands(task_at(t)); t++) {
        const words algos = algorithm_names(memory, task_at(t), true);
        for (size_t i = 0; i < algos.count * ariths.count; i++) {
            contestant who = {.task = task_at(t),
                              .algo = algos.items[i / ariths.count],
                              .arith = ariths.items[i % ariths.count]};
            program_error reason;
            if (contestant_resolve(&who, &reason) && !who.makes_sense)
                table_add(&grid, (const char *[]){arena_format(memory, "%s: %s", who.task->name,
                                                               reason.message)});
        }
    }
    return grid;
}

/* Their number if they are all points of the plane, and else the names of their coordinates. */
static const char *operands_text(arena *memory, const nl_predicate_traits *traits) {
    if (traits->takes_plane_points)
        return arena_format(memory, "%d", traits->operands);
    return traits->columns;
}

static table predicates(arena *memory) {
    table grid = table_with_columns(memory, "predicate (each is a task),points,degree");
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        table_add(&grid,
                  (const char *[]){nl_predicates[p].name, operands_text(memory, &nl_predicates[p]),
                                   arena_format(memory, "%d", nl_predicates[p].degree)});
    return grid;
}

static table datasets(arena *memory) {
    table grid = table_with_columns(memory, "data set,points");
    for (size_t i = 0; generator_at(i); i++)
        table_add(&grid, (const char *[]){generator_at(i)->name, generator_at(i)->summary});
    for (size_t i = 0; map_name_at(i); i++)
        table_add(&grid, (const char *[]){map_name_at(i),
                                          arena_format(memory, "a map: %s", map_summary_at(i))});
    for (size_t i = 0; outline_name_at(i); i++)
        table_add(&grid,
                  (const char *[]){outline_name_at(i), arena_format(memory, "with segments: %s",
                                                                    outline_summary_at(i))});
    return grid;
}

static table clouds(arena *memory) {
    table grid = table_with_columns(memory, "data set with --dim,points");
    for (size_t i = 0; cloud_generator_at(i); i++)
        table_add(&grid,
                  (const char *[]){cloud_generator_at(i)->name, cloud_generator_at(i)->summary});
    return grid;
}

static table hunts(arena *memory) {
    table grid = table_with_columns(memory, "data set of a predicate,calls");
    for (size_t i = 0; hunt_at(i); i++)
        table_add(&grid, (const char *[]){hunt_at(i)->name, hunt_at(i)->summary});
    return grid;
}

static table suites(arena *memory) {
    table grid = table_with_columns(memory, "suite,experiment");
    for (size_t i = 0; built_in_suite_at(i); i++) {
        suite experiment;
        program_error error;
        if (!suite_load(memory, built_in_suite_at(i), &experiment, &error))
            die_of(&error);
        table_add(&grid, (const char *[]){experiment.name, experiment.title});
    }
    return grid;
}

static exit_status run(const arguments *given) {
    arena *memory = given->memory;
    for (size_t i = 0; !takes_operands(task_at(i)); i++)
        print_algorithms(memory, task_at(i));
    for (size_t i = 0; !takes_operands(task_at(i)); i++) {
        const task *in_space;
        if (task_find(arena_format(memory, "%s:dim=3", task_at(i)->name), &in_space,
                      &(program_error){0}))
            print_algorithms(memory, in_space);
    }
    const table others[] = {interfaces(memory),      arithmetics(memory), filters(memory),
                            senseless_pairs(memory), datasets(memory),    clouds(memory),
                            predicates(memory),      hunts(memory),       suites(memory)};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        fputs(i ? "\n" : "", stdout);
        table_print(&others[i], stdout);
    }
    return EXIT_DONE;
}

const command list_command = {
    .name = "list",
    .operands = "",
    .summary = "the algorithms, arithmetics, data sets and suites",
    .details = "Lists the algorithms, arithmetics, data sets and suites.\n"
               "A parameter follows its name after a colon, as in kdtree:leaf=1; the list shows "
               "its default.",
    .example = "nearlab list",
    .flags = {FLAG_PLUGIN},
    .run = run,
};
