/* A task is a question about points. Commands, `check` and `bench` know tasks only through this. */
#ifndef TASK_H
#define TASK_H

#include "algos/registry.h"
#include "harness/oracle/oracle.h"
#include "harness/report/sketch.h"
#include "harness/tasks/plugin.h"

typedef struct problem {
    point_set set;
} problem;

typedef struct answer {
    size_t rows;
    nearlab_index *indexes; /* the task's `width` per row */
    double *distances;      /* one per row; may be null */
} answer;

typedef struct task {
    const char *name;
    nl_task id;
    nl_predicate predicate; /* of NL_TASK_SIGNS */
    const char *columns;    /* of its CSV */
    size_t width;
    bool has_row_per_point; /* so the first column is not among the `width` */
    size_t rows_per_point;  /* at most */
    bool has_distances;
    nearlab_status (*solve)(const struct task *kind, const problem *question,
                            const nearlab_options *options, answer *reply);
    verdict (*judge)(const struct task *kind, const problem *question, const answer *reply);

    /* A plug-in's way of solving it. `tidy` may be null; it completes the answer, off the clock. */
    bool (*is_offered)(const struct task *kind, const nearlab_algorithm *plugin);
    nearlab_status (*delegate)(const struct task *kind, const nearlab_algorithm *plugin,
                               const nearlab_call *call, answer *reply);
    void (*tidy)(const problem *question, answer *reply);

    /* Null unless the task has data sets of its own. */
    bool (*has_dataset)(const char *name);
    problem (*pose)(arena *memory, const struct task *kind, const char *dataset, size_t n,
                    uint64_t seed);

    /* Null unless the task is a command. */
    void (*write)(const struct task *kind, const problem *question, const answer *reply,
                  output *file);
    bool (*read)(arena *memory, const input *file, const problem *question, answer *reply,
                 fault *trouble);
    void (*draw)(const problem *question, const answer *reply, sketch *picture);
} task;

extern const task ann_task, delaunay_task;

/* Null past the end. */
const task *task_at(size_t position);
bool is_predicate_task(const char *name);
bool task_find(const char *name, const task **found, fault *trouble);

/* Room for any answer, with its pages already touched so that no timing pays for them. */
answer answer_allocate(arena *memory, const task *kind, const problem *question,
                       bool with_distances);

/* Of the indexes alone. */
uint64_t answer_hash(const task *kind, const answer *reply);

#endif
