/* One call of the library, as an algorithm sees it. */
#ifndef NL_JOB_H
#define NL_JOB_H

#include "algos/support/heap.h"

#include "predicates/state.h"

typedef enum nl_task { NL_TASK_ANN, NL_TASK_DELAUNAY, NL_TASK_SIGNS, NL_TASK_COUNT } nl_task;

typedef struct nl_job {
    const nl_point *points; /* all finite */
    nl_index count;

    /* What the task asks for; the function that starts it describes each. */
    union {
        struct {
            nl_index *nearest;
            double *distances;
        } ann;
        struct {
            nearlab_triangle *triangles;
            size_t *count;
        } delaunay;
        struct {
            nl_predicate predicate;
            int *values, *last_stages;
        } signs;
    };

    long parameters[NL_MAX_PARAMETERS]; /* the algorithm's */
    int threads;

    nl_heap heap;
    nearlab_error error;
    double built_at;
    nl_kernel kernel;
} nl_job;

typedef nearlab_status nl_solver(nl_job *job);

typedef struct nl_algorithm {
    const char *name, *summary;
    const nl_arithmetic *arithmetic; /* the one that this copy was compiled with */
    nl_parameter parameters[NL_MAX_PARAMETERS];
    unsigned needs; /* predicates beyond orient, incircle and closer */
    bool quadratic;
    nl_solver *solve[NL_TASK_COUNT];
} nl_algorithm;

/* The one external name of an algorithm's file. The build supplies NL_VARIANT. */
#define NL_ALGORITHM const nl_algorithm NL_VARIANT

/* Marks where building ends and querying begins. */
void nl_job_built(nl_job *job);

/* Checks the options and the points, and runs the algorithm that they choose, then `finish` unless
 * that is null. `job` holds only the task's own fields, and `outputs_given` says if those are all
 * there. */
nearlab_status nl_job_run(nl_job *job, nl_task task, const nl_point *points, size_t count,
                          const nearlab_options *options, bool outputs_given, nl_solver *finish);

#endif
