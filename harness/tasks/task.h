/* A task is a question about points. Commands, `check` and `bench` know tasks only through this. */
#ifndef HARNESS_TASKS_TASK_H
#define HARNESS_TASKS_TASK_H

#include "algos/api/registry.h"
#include "datasets/points/read.h"
#include "harness/draw/sketch.h"
#include "harness/oracle/oracle.h"
#include "harness/tasks/answer.h"
#include "harness/tasks/plugin.h"

/* How a command shows the rows of an answer. All zeros show them as they are. */
typedef struct row_style {
    double unit; /* that distances are divided by */
    bool keeps_unmatched;
    bool names_features;
    const char **feature_ids[2]; /* of each map; may be null */
} row_style;

typedef struct problem {
    point_set set;
    point_set queries;
    bool has_queries;              /* or else each point asks */
    const nearlab_index *removals; /* of `updates`: one for each query */
    size_t k;
    double radius;
    bool is_capped;   /* the radius limits the k nearest */
    bool watches_rim; /* count the pairs that print as within the radius, but are not */
    metric_space space;
    row_style style;
    nearlab_box box;
    bool keeps_outside;   /* of the set's segments */
    const map *map;       /* whose vertices are the set */
    const map *other_map; /* of `intersect` */
    nearlab_detail detail;
    nearlab_point viewpoint;
    bool skips_equal; /* segments */
} problem;

static inline double in_unit(const problem *question, double distance) {
    return question->style.unit > 0 ? distance / question->style.unit : distance;
}

/* Those who ask. */
static inline const point_set *askers_of(const problem *question) {
    return question->has_queries ? &question->queries : &question->set;
}

/* What follows a task's name, as in knn:k=10. With these, `check` and `bench` make a problem of
 * points. */
typedef enum task_setting {
    TASK_K,
    TASK_R,
    TASK_HOLDING,
    TASK_QUERIES,
    TASK_TOLERANCE,
    TASK_SQUARE,
    TASK_SPREAD,
    TASK_ANGLE,
    TASK_SETTING_COUNT
} task_setting;

typedef struct task {
    const char *name;
    nl_task id;
    nl_predicate predicate; /* of NL_TASK_SIGNS */
    const char *columns;    /* of its CSV */
    const char *row_noun;   /* if its rows are not those that it writes */
    size_t width;
    bool has_row_per_point; /* so the first column is not among the `width` */
    size_t rows_per_point;  /* at most */
    bool has_distances;
    bool counts;                                   /* its rows hold numbers, not indexes */
    bool streams;                                  /* it can drain its answer as it goes */
    size_t points_per_point;                       /* that it may construct */
    size_t (*usual_rows)(const problem *question); /* in place of rows_per_point, if not null */

    const char *setting_names;           /* between spaces; may be null */
    double settings[TASK_SETTING_COUNT]; /* NaN where the default depends on the points */
    metric_space space;                  /* of the settings `metric` and `periodic` */
    bool finds_period;                   /* the periodic box is the points' own */
    bool all_ties;
    const struct task *with_all_ties; /* null if that changes nothing else */
    /* Adds what the settings imply to bare points: queries, a radius, a box. It may be null. */
    void (*complete)(arena *memory, const struct task *kind, problem *question);
    nearlab_status (*solve)(const struct task *kind, const problem *question,
                            const nearlab_options *options, answer *reply);
    verdict (*judge)(const struct task *kind, const problem *question, const answer *reply);

    /* A plug-in's way of solving it. They may be null. `tidy` completes the answer, off the clock.
     */
    bool (*is_offered)(const struct task *kind, const nearlab_algorithm *plugin);
    nearlab_status (*delegate)(const struct task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply);
    void (*tidy)(const problem *question, answer *reply);

    /* Null unless the task has data sets of its own. */
    bool (*has_dataset)(const char *name);
    problem (*pose)(arena *memory, const struct task *kind, const char *dataset, size_t n,
                    uint64_t seed);

    /* Null unless its files hold more than points. */
    bool (*load)(arena *memory, const char *path, const read_options *reading, problem *question,
                 program_error *error);

    /* Each is null unless a command needs it. */
    void (*write)(const struct task *kind, const problem *question, const answer *reply,
                  output *file);
    bool (*read)(arena *memory, const struct task *kind, const input *file, const problem *question,
                 answer *reply, program_error *error);
    void (*draw)(const problem *question, const answer *reply, sketch *picture);
} task;

#define TASK(name) extern const task name##_task;
#include "harness/tasks/tasks.def"
#undef TASK
extern const task tied_ann_task;

/* Null past the end. */
const task *task_at(size_t position);
bool is_predicate_task(const char *name);
bool task_find(const char *name, const task **found, program_error *error);

const task *task_without_settings(const task *kind);
/* A file, as the task reads it. */
bool task_load(arena *memory, const task *kind, const char *path, const read_options *reading,
               problem *question, program_error *error);
/* The same, or a data set of the task's own, or a built-in one, of that size. `kind` may be null.
 */
bool task_load_named(arena *memory, const task *kind, const char *name, size_t count, uint64_t seed,
                     const read_options *reading, problem *question, program_error *error);
/* The task that the points themselves call for: a .poly file makes a triangulation constrained. */
const task *task_for(const task *kind, const point_set *set);

bool task_has_setting(const task *kind, const char *name);
/* The options with that metric, which must outlive them. */
nearlab_options with_metric(nearlab_options options, const metric_space *space);
nl_metric library_metric(const metric_space *space);

/* The problem that the task's settings make of those points. */
problem task_problem(arena *memory, const task *kind, const problem *points);
bool task_is_offered(const task *kind, const nearlab_algorithm *plugin);
/* The Delaunay triangulation, for the oracle to check and then to check by. */
witness witness_for(arena *memory, const point_set *set);

/* Room for any answer, with the pages of its indexes touched so that no timing pays for them. */
answer answer_allocate(arena *memory, const task *kind, const problem *question,
                       bool with_distances);

uint64_t answer_hash(const task *kind, const answer *reply);

#endif
