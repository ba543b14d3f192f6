/* A problem: a task with its inputs and the values of its settings. */
#ifndef HARNESS_MODEL_PROBLEM_H
#define HARNESS_MODEL_PROBLEM_H

#include "datasets/maps/map.h"
#include "harness/model/metric_settings.h"

typedef enum input_type {
    INPUT_POINTS,
    INPUT_OPERANDS, /* points, of which each call of a predicate takes several */
    INPUT_OUTLINE,  /* points, with the segments and holes of a .poly file */
    INPUT_INDEXES,  /* of points */
    /* These four are maps. */
    INPUT_SEGMENTS,
    INPUT_POLYGONS,
    INPUT_MAP,     /* its polygons and lines, and the points that must be kept */
    INPUT_FEATURES /* its polygons, lines and lone points, each with its feature */
} input_type;

static inline bool is_map_type(input_type type) {
    return type >= INPUT_SEGMENTS;
}

typedef struct task_input {
    const char *name; /* as in the placeholder of --command; null past the last */
    input_type type;
    const task_setting *path; /* the flag that names its file; null if that is an operand */
} task_input;

typedef struct id_column {
    const char *name;
    const char **texts; /* by row, or by feature */
} id_column;

typedef struct id_columns {
    id_column *items;
    size_t count;
    bool are_several; /* several were asked for, so an answer tells them apart by their names */
} id_columns;

typedef struct input_value {
    bool is_given;
    point_set set; /* of a map, its vertices */
    const map *map;
    /* Of a map, these may be the vertices that its file had, where that had not all. */
    const nearlab_index *indexes;
    size_t index_count;
    const char *path; /* null unless a command has read it */
    id_columns ids;
} input_value;

enum { MOST_INPUTS = 3 };

typedef struct problem {
    const struct task *task; /* null for a data set that no task has made a problem of */
    input_value inputs[MOST_INPUTS];
    setting_list settings;
} problem;

static inline input_value points_input(point_set set) {
    return (input_value){.is_given = true, .set = set};
}

static inline input_value map_input(const map *m) {
    return (input_value){.is_given = true, .set = m->vertices, .map = m};
}

static inline problem problem_of(input_value first) {
    return (problem){.inputs = {first}};
}

/* The first input stands in for one that is not given: without queries, each point asks. */
static inline const input_value *input_at(const problem *question, int position) {
    return &question->inputs[question->inputs[position].is_given ? position : 0];
}

static inline const point_set *points_of(const problem *question) {
    return &question->inputs[0].set;
}

static inline const point_set *queries_in(const problem *question) {
    return &input_at(question, 1)->set;
}

static inline const map *map_of(const problem *question) {
    return question->inputs[0].map;
}

/* That of the first input, unless only the second has one with a name. */
static inline const crs *problem_system(const problem *question) {
    const crs *first = &question->inputs[0].set.source.system,
              *second = &question->inputs[1].set.source.system;
    return !first->name && second->name ? second : first;
}

static inline metric_space space_of(const problem *question) {
    return space_in(&question->settings);
}

/* All zeros if it has none. */
static inline const setting_value *value_of(const problem *question, const task_setting *setting) {
    return settings_find(&question->settings, setting->name);
}

static inline bool is_set(const problem *question, const task_setting *setting) {
    return value_of(question, setting)->of &&
           (setting->type != VALUE_SWITCH || value_of(question, setting)->whole);
}

/* Gives a setting that value, unless it has one. */
static inline void problem_default(problem *question, setting_value value) {
    const setting_value *known = value_of(question, value.of);
    if (!known->of || known->is_automatic)
        settings_put(&question->settings, value);
}

#endif
