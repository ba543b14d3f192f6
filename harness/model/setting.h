/* A task's typed settings. One description gives the flag, the form NAME=VALUE after the task's
 * name, the placeholder of --command, and what a plug-in or Python asks for. */
#ifndef HARNESS_MODEL_SETTING_H
#define HARNESS_MODEL_SETTING_H

#include "datasets/io/text.h"

#include <nearlab.h>

typedef struct flag {
    const char *name;  /* with its hyphens */
    const char *alias; /* may be null */
    const char *value; /* null for a switch */
    const char *help;
    bool repeats; /* it may be given several times, each with a value that stays whole */
} flag;

typedef enum value_type {
    VALUE_SWITCH,
    VALUE_WHOLE,    /* from `least` to `most` */
    VALUE_LENGTH,   /* from 0 up to infinity */
    VALUE_POSITIVE, /* the same without 0 */
    VALUE_POINT,
    VALUE_CIRCLE,
    VALUE_BOX,
    VALUE_CHOICE, /* one of `choices` */
    VALUE_TEXT,
    VALUE_INPUT_FILE,
    VALUE_OUTPUT_FILE /* the name of a further CSV file that the command writes */
} value_type;

typedef enum setting_role {
    ROLE_PROBLEM,  /* it says what is asked, so every contestant must heed it */
    ROLE_WORKLOAD, /* it says how `check` and `bench` make a problem of a data set; it has no flag
                    */
    ROLE_COMMAND   /* it is only a flag of the task's command */
} setting_role;

typedef struct task_setting {
    const char *name; /* two settings of one name stand for each other */
    flag flag;
    value_type type;
    setting_role role;
    const char *choices;     /* between commas */
    uint64_t least, most;    /* a `most` of 0 is no limit */
    const char *fallback;    /* may be null */
    bool is_required;        /* by the command */
    bool takes_file;         /* its flag may name a file in place of its numbers */
    bool follows_dimension;  /* its box has two sides for each axis */
    bool may_be_endless;     /* and these may be infinite */
    const char *placeholder; /* a second name, for --command; may be null */
} task_setting;

typedef struct setting_value {
    const task_setting *of; /* null if it has no value */
    const char *text;       /* as it was given; null for one that was worked out */
    double numbers[4];
    const double *sides; /* of a box outside the plane, in place of `numbers` */
    size_t side_count;
    uint64_t whole;    /* also a choice's position, and 1 for a switch that is on */
    bool names_file;   /* `text` is that of an input */
    bool is_automatic; /* a box that was given as 1 is to follow from the points */
} setting_value;

enum { MOST_SETTINGS = 18 };

/* The values stand at the front. */
typedef struct setting_list {
    setting_value items[MOST_SETTINGS];
} setting_list;

/* The numbers of a point, circle or box have the separator between them. `label` names the setting
 * in the error. */
bool setting_parse(const task_setting *setting, const char *label, const char *text, char separator,
                   setting_value *value, program_error *error);
const char *setting_text(arena *memory, const setting_value *value, char separator);
/* Whether it says anything other than the fallback. */
bool setting_is_special(const setting_value *value);

/* All zeros if there is none. */
const setting_value *settings_find(const setting_list *list, const char *name);
/* It replaces a value of the same name. */
void settings_put(setting_list *list, setting_value value);

/* A box has its low side along each axis, and then its high ones. */
static inline const double *sides_in(const setting_value *value) {
    return value->sides ? value->sides : value->numbers;
}

static inline size_t dimension_of_box(const setting_value *value) {
    return value->sides ? value->side_count / 2 : 2;
}

/* Unless the dimension is 2, the sides must outlive the value. */
setting_value sides_value(const task_setting *setting, const double *sides, size_t dimension);

static inline nearlab_box box_in(const setting_value *value) {
    const double *sides = value->numbers;
    return (nearlab_box){{sides[0], sides[1]}, {sides[2], sides[3]}};
}

static inline setting_value box_value(const task_setting *setting, nearlab_box box) {
    return (setting_value){.of = setting,
                           .numbers = {box.low.x, box.low.y, box.high.x, box.high.y}};
}

static inline setting_value number_value(const task_setting *setting, double number) {
    return (setting_value){.of = setting, .numbers = {number}};
}

#endif
