/* A task describes itself once. Its command, the reading, writing and hashing of its answers,
 * `verify`, `check`, `bench`, --command, the plug-ins' entry and Python's `verify` all follow.
 *
 * The build lists each `const task NAME_task = {` that starts a line under harness/tasks/. */
#ifndef HARNESS_MODEL_TASK_H
#define HARNESS_MODEL_TASK_H

#include "datasets/io/output.h"
#include "harness/draw/sketch.h"
#include "harness/hunt/hunt.h"
#include "harness/model/answer.h"

/* What a user wants it for, in the order of `nearlab --help`. */
typedef enum task_purpose { FOR_NEIGHBOURS, FOR_SHAPES, FOR_MAPS, FOR_SIGNS } task_purpose;

/* What a command was asked to put out. */
typedef struct printing {
    const char *path; /* "-" for standard output */
    const char *plot; /* may be null */
    bool is_verbose;
    /* Opens an output in the format that its name asks for. */
    output *(*open)(const char *name, const crs *system);
} printing;

/* Something to count in a right answer, if a claim asks for it. NaN if the answer has no such
 * count. */
typedef struct task_property {
    const char *name;
    double (*count)(const problem *question, const answer *reply);
} task_property;

enum { MOST_PROPERTIES = 5 };
/* Every task has this one too. */
#define ROWS_PROPERTY "rows"

struct task;

/* What a task that is one predicate has. Each function takes the operands of so many calls. */
typedef struct predicate_calls {
    const nl_predicate_traits *traits;
    hunt_target target;
    /* Unless it is null, `last_stages` gets the position of the stage that decided each. */
    nearlab_status (*find_signs)(const struct task *kind, const nearlab_point *operands,
                                 size_t calls, const nearlab_options *options, int *signs,
                                 int *last_stages);
    void (*ask_oracle)(const struct task *kind, const nearlab_point *operands, size_t calls,
                       int *signs);
} predicate_calls;

typedef struct task {
    const char *name;
    task_purpose purpose;
    const char *summary, *details, *example; /* its help */
    const char *usage; /* null if the inputs and the required settings say it all */

    task_input inputs[MOST_INPUTS];
    const task_setting *settings[MOST_SETTINGS - 3];
    answer_type answer;
    const nl_task *method;       /* the library's task whose algorithms solve it */
    const nl_task *space_method; /* which takes its place where there are no planar methods */
    predicate_calls predicate;   /* if it takes operands */
    bool may_refuse;    /* the library refuses some inputs, so no answer to those is judged */
    bool skips_invalid; /* its command can also leave out the features that the library would refuse
                         */

    /* Sets the answer's `count`. It finds the room that the answer's type asks for. */
    nearlab_status (*solve)(const problem *question, const nearlab_options *options, answer *reply);
    /* Every index of the answer is in range. */
    verdict (*judge)(const problem *question, const answer *reply, leniency allowed);

    /* Each of the rest may be null. */
    void (*draw)(const problem *question, const answer *reply, sketch *picture);
    /* For `check` and `bench`: completes a problem that has only a data set, perhaps bare points.
     */
    void (*derive)(arena *memory, problem *question);
    /* For the commands, before any file is read. `output` is null for `verify`. */
    bool (*check_flags)(const problem *question, const char *output, program_error *error);
    /* For the commands: checks the inputs that a user has given, and completes the problem. */
    bool (*prepare)(arena *memory, problem *question, program_error *error);
    /* Brings someone else's answer into the form that `judge` takes. `sorted_columns` follow. */
    void (*arrange)(const problem *question, answer *reply);
    /* The command's last step before it prints: it may trim the answer, or remark on it. */
    void (*present)(const problem *question, answer *reply);
    /* Whether the command may print the rows as they come, by answer_offer. */
    bool (*streams)(const problem *question);
    /* In place of the usual writer and picture. */
    void (*print)(const problem *question, const answer *reply, printing to);
    /* The task that these settings and inputs call for instead, or null. */
    const struct task *(*redirect)(const problem *question);
    /* The predicates that it calls, if they are not the method's. */
    unsigned (*needs)(const struct task *kind);

    task_property properties[MOST_PROPERTIES + 1]; /* up to an empty one */

    /* These are zero in a descriptor, and set in a copy that has settings. */
    const struct task *plain;
    setting_list given;
} task;

static inline const task *task_without_settings(const task *kind) {
    return kind->plain ? kind->plain : kind;
}

static inline bool takes_operands(const task *kind) {
    return kind->inputs[0].type == INPUT_OPERANDS;
}

static inline size_t task_dimension(const task *kind) {
    return dimension_in(&kind->given);
}

/* The points in one row of its first input. */
static inline size_t points_per_row(const task *kind) {
    return takes_operands(kind) ? (size_t)kind->predicate.traits->operands : 1;
}

/* Null if it has none of that name. */
const task_setting *task_setting_named(const task *kind, span name);
/* Those that may follow its name, between spaces. */
const char *task_setting_names(arena *memory, const task *kind);

/* A copy with these settings too. Its name has those of the metric. The first input may be null.
 * False if it lacks one that is special, or they contradict each other. */
bool task_with(arena *memory, const task *kind, const setting_list *settings,
               const input_value *first, const task **found, program_error *error);

/* It has the task's settings, and no inputs yet. */
problem problem_for(const task *kind);
/* The problem that `check` and `bench` make of a data set. One of that task stays as it is. */
problem task_problem(arena *memory, const task *kind, const problem *data);
/* The same for what a user has given. */
bool problem_prepare(arena *memory, problem *question, program_error *error);

answer answer_allocate(arena *memory, const problem *question, bool with_distances);
/* It keeps no more rows than it must. */
answer answer_to_discard(arena *memory, const problem *question);

/* What the default algorithm says of it. Its answer is dropped. */
nearlab_status problem_try(const problem *question, nearlab_error *error);

/* For `answer_type.room` and `streams`. */
size_t one_row(const problem *question);
bool always(const problem *question);

/* The Delaunay triangulation, for the oracle to check and then to check by. */
witness witness_for(arena *memory, const point_set *set);
/* The same for a map: the triangles of its polygons, or none if one is not valid. */
witness triangles_of(arena *memory, const map *m);

#endif
