#include "harness/cli/command.h"

#include "datasets/io/decimal.h"
#include "datasets/io/output.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/tasks/program.h"

#include <inttypes.h>
#include <math.h>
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

const command *command_at(size_t position) {
    return position < COUNT_OF(commands) ? commands[position].described : NULL;
}

const char *command_purpose_at(size_t position) {
    return commands[position].purpose;
}

void command_print_help(const command *chosen) {
    printf("Usage: nearlab %s%s%s%s\n\n%s\n", chosen->name, chosen->operands[0] ? " " : "",
           chosen->operands, chosen->flags[0] ? " [FLAGS]" : "", chosen->details);
    if (chosen->flags[0])
        printf("\nFlags:\n");
    for (const flag_id *id = chosen->flags; *id; id++) {
        const flag *f = &flags[*id];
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
    for (size_t i = 0; command_at(i); i++)
        for (const flag_id *id = command_at(i)->flags; *id; id++)
            if (is_called(flag_name, flags[*id].name))
                words_add(memory, &names, command_at(i)->name);
    return names;
}

/* A value may be attached: --name=value, or -n5 for a one-letter flag. */
static flag_id find_flag(const arguments *given, const char *text, const char **attached) {
    const bool is_long = text[1] == '-';
    const span name = {text, is_long ? strcspn(text, "=") : 2};
    *attached = text[name.length] ? text + name.length + (text[name.length] == '=') : NULL;
    words known = {0};
    words_add(given->memory, &known, "--help");
    for (const flag_id *id = given->command->flags; *id; id++) {
        if (is_called(name, flags[*id].name) || is_called(name, flags[*id].alias))
            return *id;
        words_add(given->memory, &known, flags[*id].name);
        words_add(given->memory, &known, flags[*id].alias ? flags[*id].alias : flags[*id].name);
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

/* Returns how many further texts the flag used. */
static int parse_flag(arguments *given, const char *const *texts) {
    if (is_same(texts[0], "--help") || is_same(texts[0], "-h")) {
        command_print_help(given->command);
        flush_or_die(stdout, "standard output");
        exit(EXIT_DONE);
    }
    const char *attached;
    const flag_id id = find_flag(given, texts[0], &attached);
    const flag *f = &flags[id];
    const char *earlier = given->values[id];
    if (earlier && !f->repeats && !(f->value && has_suffix(f->value, ",..")))
        die(EXIT_BAD_INPUT, "%s is given twice", f->name);
    if (!f->value && attached)
        die(EXIT_BAD_INPUT, "%s takes no value", f->name);
    given->values[id] = !f->value ? "" : attached ? attached : texts[1];
    if (f->value && (!given->values[id] || !given->values[id][0] ||
                     (!attached && span_starts_with(span_of(texts[1]), "--"))))
        die(EXIT_BAD_INPUT, "%s needs a value: %s %s", f->name, f->name, f->value);
    if (f->repeats)
        *APPEND(given->memory, given->repeated[id].items, given->repeated[id].count) =
            given->values[id];
    else if (earlier)
        given->values[id] = arena_format(given->memory, "%s,%s", earlier, given->values[id]);
    return f->value && !attached;
}

arguments arguments_parse(arena *memory, const command *chosen, const char *const *texts) {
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
    return given;
}

const char *argument_required(const arguments *given, flag_id id) {
    if (!given->values[id])
        die(EXIT_BAD_INPUT, "%s needs %s %s; for example: %s", given->command->name, flags[id].name,
            flags[id].value, given->command->example);
    return given->values[id];
}

uint64_t argument_whole(const arguments *given, flag_id id, uint64_t fallback, uint64_t least,
                        uint64_t most) {
    const char *text = given->values[id];
    uint64_t value = fallback;
    if (text && (!parse_amount(text, &value) || value < least || value > most))
        die(EXIT_BAD_INPUT, "%s is '%s', not a whole number from %" PRIu64 " to %" PRIu64,
            flags[id].name, text, least, most);
    return value;
}

double argument_positive(const arguments *given, flag_id id, double fallback) {
    const char *text = given->values[id];
    double value = fallback;
    if (text && (!decimal_read(span_of(text), &value) || !(value > 0)))
        die(EXIT_BAD_INPUT, "%s is '%s', not a positive number", flags[id].name, text);
    return value;
}

void argument_numbers(const arguments *given, flag_id id, double *values, size_t count) {
    if (!given->values[id])
        return;
    span rest = span_of(given->values[id]);
    for (size_t i = 0; i < count; i++)
        if (!decimal_read(span_trimmed(span_take(&rest, ',')), &values[i]) ||
            !isfinite(values[i]) || (i + 1 == count && rest.length > 0))
            die(EXIT_BAD_INPUT, "%s is '%s', not %zu finite numbers between commas", flags[id].name,
                given->values[id], count);
}

nearlab_box read_box(const arguments *given, flag_id id) {
    double sides[4] = {0};
    argument_numbers(given, id, sides, 4);
    if (sides[0] > sides[2] || sides[1] > sides[3])
        die(EXIT_BAD_INPUT, "%s is '%s', but X0 <= X1 and Y0 <= Y1 are needed", flags[id].name,
            given->values[id]);
    return (nearlab_box){{sides[0], sides[1]}, {sides[2], sides[3]}};
}

size_t argument_choice(const arguments *given, flag_id id, const char *names) {
    const words known = words_split(given->memory, names);
    const char *text = given->values[id] ? given->values[id] : known.items[0];
    program_error error;
    if (words_find(&known, text) < known.count)
        return words_find(&known, text);
    set_error(&error, EXIT_BAD_INPUT, "%s is '%s', not one of %s", flags[id].name, text,
              words_join(given->memory, &known, ", "));
    suggest(&error, text, &known);
    die_of(&error);
}

void arguments_load_guests(const arguments *given) {
    const words paths =
        words_split(given->memory, given->values[FLAG_PLUGIN] ? given->values[FLAG_PLUGIN] : "");
    const words *lines = &given->repeated[FLAG_COMMAND];
    program_error error;
    if (given->values[FLAG_EXACT])
        plugin_hold_exact();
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

/* The first of the two names is the yes. */
static tristate argument_tristate(const arguments *given, flag_id id, const char *names) {
    return !given->values[id]                       ? UNSAID
           : argument_choice(given, id, names) == 0 ? SAID_YES
                                                    : SAID_NO;
}

read_options argument_read_options(const arguments *given) {
    const char *const *values = given->values;
    const words *layers = &given->repeated[FLAG_LAYER];
    const bool has_two_files = values[FLAG_QUERIES] || values[FLAG_KEEP];
    if (layers->count > 1 + (size_t)has_two_files)
        die(EXIT_BAD_INPUT, "--layer is given more often than there are files");
    return (read_options){
        .x = values[FLAG_X],
        .y = values[FLAG_Y],
        .id = values[FLAG_ID],
        .format = values[FLAG_FORMAT],
        .layer = layers->count ? layers->items[0] : NULL,
        .has_header = argument_tristate(given, FLAG_HEADER, "yes,no"),
        .has_quotes = argument_tristate(given, FLAG_QUOTES, "yes,no"),
        .keeps_summary_rows = argument_tristate(given, FLAG_SUMMARY_ROWS, "keep,skip"),
        .decimal_mark =
            (char)(values[FLAG_DECIMAL] ? ".,"[argument_choice(given, FLAG_DECIMAL, "point,comma")]
                                        : 0),
        .skips_invalid = values[FLAG_SKIP_INVALID],
        .rounds_integers = values[FLAG_ROUND_INTEGERS],
        .serves_two_files = has_two_files,
        .is_for_sphere = values[FLAG_METRIC] && is_same(values[FLAG_METRIC], "sphere"),
        .on_unknown_name = suggest};
}

read_options argument_second_read_options(const arguments *given) {
    read_options options = argument_read_options(given);
    const char *const *values = given->values;
    options.layer = values[FLAG_LAYER];
    options.id = values[FLAG_QUERY_ID]     ? values[FLAG_QUERY_ID]
                 : values[FLAG_FEATURE_ID] ? values[FLAG_FEATURE_ID]
                                           : options.id;
    if (!values[FLAG_QUERY_X] != !values[FLAG_QUERY_Y])
        die(EXIT_BAD_INPUT, "give both --query-x and --query-y, or neither");
    options.x = values[FLAG_QUERY_X] ? values[FLAG_QUERY_X] : options.x;
    options.y = values[FLAG_QUERY_Y] ? values[FLAG_QUERY_Y] : options.y;
    return options;
}

double argument_length(flag_id id, const char *text) {
    double value;
    if (!decimal_read(span_of(text), &value) || !(value >= 0))
        die(EXIT_BAD_INPUT, "%s is '%s', not a number from 0 up", flags[id].name, text);
    return value;
}
