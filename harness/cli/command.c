#include "harness/cli/command.h"
#include "harness/formulas/formulas.h"

#include "datasets/io/output.h"
#include "harness/cli/task_command.h"
#include "harness/contestants/program.h"
#include "harness/model/cells.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/tasks/registry.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const command *described;
    const char *purpose;
} commands[] = {
#define COMMAND(name, purpose) {&name##_command, purpose},
#include "harness/cli/commands.def"
#undef COMMAND
};

const flag flags[FLAG_COUNT] = {
#define FLAG(id, ...) [FLAG_##id] = {__VA_ARGS__},
#include "harness/cli/flags.def"
#undef FLAG
};

static size_t task_count(void) {
    size_t count = 0;
    while (task_at(count))
        count++;
    return count;
}

const command *command_at(size_t position) {
    static arena memory;
    if (task_at(position))
        return task_command(&memory, task_at(position));
    position -= task_count();
    return position < COUNT_OF(commands) ? commands[position].described : NULL;
}

/* The first predicate stands for all. */
const char *command_purpose_at(size_t position) {
    static const char *const purposes[] = {[FOR_NEIGHBOURS] = "Find neighbours",
                                           [FOR_SHAPES] = "Make shapes of points",
                                           [FOR_MAPS] = "Work on maps",
                                           [FOR_SIGNS] = "Check answers and arithmetics"};
    const task *kind = task_at(position);
    return !kind                                   ? commands[position - task_count()].purpose
           : kind->predicate.target.predicate == 0 ? purposes[kind->purpose]
                                                   : NULL;
}

void command_add_flags(command *described, const flag_id *ids) {
    for (; *ids; ids++) {
        flag_id *own = described->flags;
        while (*own && *own != *ids)
            own++;
        *own = *ids;
    }
}

void command_add_setting(command *described, const task_setting *setting) {
    const task_setting **own = described->settings;
    while (*own && *own != setting)
        own++;
    *own = setting;
}

static size_t setting_count(const command *chosen) {
    size_t count = 0;
    while (chosen->settings[count])
        count++;
    return count;
}

/* Those of its settings come first. Null past the end. */
static const flag *flag_at(const command *chosen, size_t position) {
    const size_t settings = setting_count(chosen);
    if (position < settings)
        return &chosen->settings[position]->flag;
    return chosen->flags[position - settings] ? &flags[chosen->flags[position - settings]] : NULL;
}

void command_print_help(const command *chosen) {
    printf("Usage: nearlab %s%s%s%s\n\n%s\n", chosen->name, chosen->operands[0] ? " " : "",
           chosen->operands, chosen->flags[0] ? " [FLAGS]" : "", chosen->details);
    if (chosen->flags[0])
        printf("\nFlags:\n");
    for (size_t i = 0; flag_at(chosen, i); i++) {
        const flag *f = flag_at(chosen, i);
        char usage[64];
        snprintf(usage, sizeof usage, "%s%s%s %s", f->name, f->alias ? ", " : "",
                 f->alias ? f->alias : "", f->value ? f->value : "");
        printf(strlen(usage) > 20 ? "  %s\n                       %s\n" : "  %-20s %s\n", usage,
               f->help);
    }
    printf("\nExample:\n  %s\n", chosen->example);
}

static bool is_called(span text, const char *name) {
    return name && text.length == strlen(name) && span_starts_with(text, name);
}

static words commands_with(arena *memory, span flag_name) {
    words names = {0};
    for (size_t i = 0; command_at(i); i++) {
        const command *other = command_at(i);
        for (size_t f = 0; command_purpose_at(i) && flag_at(other, f); f++)
            if (is_called(flag_name, flag_at(other, f)->name))
                words_add(memory, &names, other->name);
    }
    return names;
}

/* A value may be attached: --name=value, or -n5 for a one-letter flag. Returns its position. */
static size_t find_flag(const arguments *given, const char *text, const char **attached) {
    const bool is_long = text[1] == '-';
    const span name = {text, is_long ? strcspn(text, "=") : 2};
    *attached = text[name.length] ? text + name.length + (text[name.length] == '=') : NULL;
    words known = {0};
    words_add(given->memory, &known, "--help");
    for (size_t i = 0; flag_at(given->command, i); i++) {
        const flag *f = flag_at(given->command, i);
        if (is_called(name, f->name) || is_called(name, f->alias))
            return i;
        words_add(given->memory, &known, f->name);
        words_add(given->memory, &known, f->alias ? f->alias : f->name);
    }
    const words others = commands_with(given->memory, name);
    if (others.count > 0)
        die(EXIT_BAD_INPUT, "%s has no flag %.*s, which is for %s", given->command->name,
            SHOWN(name), words_join(given->memory, &others, ", "));
    program_error error;
    set_error(&error, EXIT_BAD_INPUT, "%s has no flag %s; see `nearlab %s --help`",
              given->command->name, text, given->command->name);
    suggest(&error, text, &known);
    die_of(&error);
}

static setting_value value_or_die(const task_setting *setting, const char *text) {
    setting_value value;
    program_error error;
    if (!setting_parse(setting, setting->flag.name, text, ',', &value, &error))
        die_of(&error);
    return value;
}

/* Returns how many further texts the flag used. */
static int parse_flag(arguments *given, const char *const *texts) {
    if (is_same(texts[0], "--help") || is_same(texts[0], "-h")) {
        command_print_help(given->command);
        flush_or_die(stdout, "standard output");
        exit(EXIT_DONE);
    }
    const char *attached;
    const size_t position = find_flag(given, texts[0], &attached),
                 settings = setting_count(given->command);
    const flag *f = flag_at(given->command, position);
    const task_setting *setting = position < settings ? given->command->settings[position] : NULL;
    const flag_id id = setting ? FLAG_END : given->command->flags[position - settings];
    const char *earlier =
        setting ? settings_find(&given->settings, setting->name)->text : given->values[id];
    if (earlier && !f->repeats && !(f->value && has_suffix(f->value, ",..")))
        die(EXIT_BAD_INPUT, "%s is given twice", f->name);
    if (!f->value && attached)
        die(EXIT_BAD_INPUT, "%s takes no value", f->name);
    const char *text = !f->value ? "" : attached ? attached : texts[1];
    if (f->value && (!text || !text[0] || (!attached && span_starts_with(span_of(text), "--"))))
        die(EXIT_BAD_INPUT, "%s needs a value: %s %s", f->name, f->name, f->value);
    if (f->repeats)
        *APPEND(given->memory, given->repeated[id].items, given->repeated[id].count) = text;
    else if (earlier)
        text = arena_format(given->memory, "%s,%s", earlier, text);
    if (setting)
        settings_put(&given->settings, value_or_die(setting, text));
    else
        given->values[id] = text;
    return f->value && !attached;
}

arguments arguments_parse(arena *memory, const command *chosen, const char *const *texts) {
    if (chosen->specialise)
        chosen = chosen->specialise(memory, texts);
    arguments given = {.memory = memory, .command = chosen};
    words_add(memory, &given.texts, chosen->name);
    for (const char *const *text = texts; *text; text++)
        *APPEND(memory, given.texts.items, given.texts.count) = *text;
    for (bool only_operands = false; *texts; texts++) {
        if (only_operands || (*texts)[0] != '-' || is_same(*texts, "-"))
            *APPEND(memory, given.operands.items, given.operands.count) = *texts;
        else if (is_same(*texts, "--"))
            only_operands = true;
        else
            texts += parse_flag(&given, texts);
    }
    if (given.operands.count < chosen->least_operands)
        die(EXIT_BAD_INPUT, "%s needs %s; for example: %s", chosen->name, chosen->operands,
            chosen->example);
    if (given.operands.count > chosen->most_operands)
        die(EXIT_BAD_INPUT, "%s has no use for '%s'; see `nearlab %s --help`", chosen->name,
            given.operands.items[chosen->most_operands], chosen->name);
    imply_dimension(&given);
    return given;
}

void die_of_lack(const arguments *given, const flag *lacking) {
    die(EXIT_BAD_INPUT, "%s needs %s %s; for example: %s", given->command->name, lacking->name,
        lacking->value,
        given->command->task ? given->command->task->example : given->command->example);
}

const char *argument_required(const arguments *given, flag_id id) {
    if (!given->values[id])
        die_of_lack(given, &flags[id]);
    return given->values[id];
}

/* The flag must be there. */
static setting_value typed_value(const arguments *given, flag_id id, task_setting type) {
    type.flag = flags[id];
    setting_value value = value_or_die(&type, given->values[id]);
    value.of = NULL;
    return value;
}

uint64_t argument_whole(const arguments *given, flag_id id, uint64_t fallback, uint64_t least,
                        uint64_t most) {
    const task_setting type = {.type = VALUE_WHOLE, .least = least, .most = most};
    return given->values[id] ? typed_value(given, id, type).whole : fallback;
}

double argument_positive(const arguments *given, flag_id id, double fallback) {
    return given->values[id]
               ? typed_value(given, id, (task_setting){.type = VALUE_POSITIVE}).numbers[0]
               : fallback;
}

double argument_slack(const arguments *given) {
    return given->values[FLAG_SLACK]
               ? typed_value(given, FLAG_SLACK, (task_setting){.type = VALUE_LENGTH}).numbers[0]
               : DEFAULT_SLACK;
}

size_t argument_choice(const arguments *given, flag_id id, const char *names) {
    return given->values[id]
               ? typed_value(given, id, (task_setting){.type = VALUE_CHOICE, .choices = names})
                     .whole
               : 0;
}

void argument_numbers(const arguments *given, flag_id id, double *values, size_t count) {
    if (given->values[id] && !parse_numbers(given->values[id], ',', values, count))
        die(EXIT_BAD_INPUT, "%s is '%s', not %zu finite numbers between commas", flags[id].name,
            given->values[id], count);
}

const task *argument_predicate(const arguments *given, flag_id id, const char *fallback) {
    const char *name = given->values[id]  ? given->values[id]
                       : added_task_at(0) ? default_tasks()
                                          : fallback;
    if (!name)
        die(EXIT_BAD_INPUT, "name the predicate with %s, or give --formula", flags[id].name);
    if (!given->values[id] && added_task_at(1))
        die(EXIT_BAD_INPUT, "choose a predicate with %s: %s", flags[id].name, name);
    const task *kind;
    program_error error;
    if (!task_find(name, &kind, &error) || !takes_operands(kind))
        die(EXIT_BAD_INPUT,
            "%s is '%s', not a predicate such as orient, incircle or closer; see `nearlab list`",
            flags[id].name, name);
    return kind;
}

void arguments_load_guests(const arguments *given) {
    const words paths =
        words_split(given->memory, given->values[FLAG_PLUGIN] ? given->values[FLAG_PLUGIN] : "");
    const words *lines = &given->repeated[FLAG_COMMAND];
    program_error error;
    if (given->values[FLAG_EXACT])
        plugin_hold_exact();
    const words formulas =
        words_split(given->memory, given->values[FLAG_FORMULA] ? given->values[FLAG_FORMULA] : "");
    for (size_t i = 0; i < formulas.count; i++)
        if (!formulas_load(formulas.items[i], &error))
            die_of(&error);
    for (size_t i = 0; i < paths.count; i++)
        if (!plugin_load(paths.items[i], &error))
            die_of(&error);
    for (size_t i = 0; i < lines->count; i++)
        if (!program_add(lines->items[i], "", flags[FLAG_COMMAND].name, &error))
            die_of(&error);
}

void arguments_refuse(const arguments *given, const flag_id *ids, const char *where) {
    for (; *ids; ids++)
        if (given->values[*ids])
            die(EXIT_BAD_INPUT, "%s has no use %s", flags[*ids].name, where);
}
