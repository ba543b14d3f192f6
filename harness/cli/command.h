/* A command describes itself; parsing and help follow from that. Bad usage ends the program. */
#ifndef HARNESS_CLI_COMMAND_H
#define HARNESS_CLI_COMMAND_H

#include "datasets/points/read.h"
#include "harness/cli/flags.h"
#include "harness/model/task.h"

typedef struct arguments {
    arena *memory;
    const struct command *command;
    words texts; /* all of them, from the command's name on */
    words operands;
    const char *values[FLAG_COUNT]; /* null if absent; a switch that is present is "" */
    words repeated[FLAG_COUNT];     /* each value of a flag that repeats */
    setting_list settings;
} arguments;

enum { ANY_NUMBER = 1 << 30 };

typedef struct command {
    const char *name, *operands, *summary, *details, *example;
    size_t least_operands, most_operands;
    const task_setting *settings[MOST_SETTINGS]; /* each has a flag */
    flag_id flags[FLAG_COUNT];
    const task *task; /* that it was made for, or null */
    /* If not null, it gives the command for these arguments, whose flags depend on them. */
    const struct command *(*specialise)(arena *memory, const char *const *texts);
    bool loads_no_guests; /* its child processes do */
    exit_status (*run)(const arguments *given);
} command;

#define COMMAND(name, purpose) extern const command name##_command;
#include "harness/cli/commands.def"
#undef COMMAND

/* `texts` follow the command's name. On --help, prints it and ends the program. */
arguments arguments_parse(arena *memory, const command *chosen, const char *const *texts);

/* The tasks come first. Null past the end. */
const command *command_at(size_t position);
/* Null for a command that the overview leaves out. */
const char *command_purpose_at(size_t position);

/* Up to FLAG_END. Those that it has already are passed over. */
void command_add_flags(command *described, const flag_id *ids);
void command_add_setting(command *described, const task_setting *setting);

void command_print_help(const command *chosen);

_Noreturn void die_of_lack(const arguments *given, const flag *lacking);
/* The flag's value, which must be there. */
const char *argument_required(const arguments *given, flag_id id);

uint64_t argument_whole(const arguments *given, flag_id id, uint64_t fallback, uint64_t least,
                        uint64_t most);
double argument_positive(const arguments *given, flag_id id, double fallback);

/* Exactly `count` finite numbers, between commas. Without the flag, `values` is left as it is. */
void argument_numbers(const arguments *given, flag_id id, double *values, size_t count);

/* The position of the flag's value among the names, which have commas between them; 0 without it.
 */
size_t argument_choice(const arguments *given, flag_id id, const char *names);

/* The predicate that the flag names, or else the only one of --formula, or else the fallback unless
 * that is null. */
const task *argument_predicate(const arguments *given, flag_id id, const char *fallback);

/* Loads the formulas, plug-ins and commands that the flags name. */
void arguments_load_guests(const arguments *given);

/* Ends the program if one of the flags, up to FLAG_END, is given where it has no use. */
void arguments_refuse(const arguments *given, const flag_id *ids, const char *where);
typedef struct column_flag_ids {
    flag_id x, y, all;
} column_flag_ids;

/* Sets the options' columns, if any of those flags is given. */
void argument_columns(const arguments *given, column_flag_ids ids, read_options *options);
/* Without --dim, the dimension is the number of --columns. */
void imply_dimension(arguments *given);

read_options argument_read_options(const arguments *given);
read_options argument_options_for_files(const arguments *given, bool has_two_files);

/* That of --slack, or the default. */
double argument_slack(const arguments *given);

#endif
