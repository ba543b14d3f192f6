/* How a method describes itself to the registry. Its file is compiled once for each arithmetic, and
 * ends with NL_ALGORITHM = {...}. */
#ifndef ALGOS_CORE_ALGORITHM_H
#define ALGOS_CORE_ALGORITHM_H

#include "algos/core/job.h"

enum { NL_MAX_SOLVERS = 5 };

typedef struct nl_solver {
    const char *task;
    nl_any_solver *function;
} nl_solver;

/* The function must have the type nl_TASK_solver, which the problem's task.h declares. */
#define NL_SOLVES(task, function)                                                                  \
    { #task, _Generic(&function, nl_##task##_solver * : (nl_any_solver *)function) }

typedef struct nl_algorithm {
    const char *name, *summary;
    /* In place of a name: a task. It then goes by the name of each algorithm that solves that task,
     * and finds that one's solver as the job's `subroutine`. */
    const char *builds_on;
    /* A task whose first algorithm becomes the `subroutine` of a named one. It may be null. */
    const char *uses;
    const nl_arithmetic *arithmetic; /* the one that this copy was compiled with */
    nl_parameter parameters[NL_MAX_PARAMETERS];
    unsigned needs; /* predicates beyond orient, incircle and closer */
    bool quadratic;
    int slowness; /* unless 0: the times the usual work that it may take; only to foresee that */
    bool takes_metrics; /* it decides only by distances, and prunes by spatial/pruning_tmpl.h */
    bool adds_points;   /* some operands lie outside the box of the input's points */
    bool is_baseline;   /* it does not keep the task's promises, and is there for comparison */
    bool nearest_only;  /* it answers only k = 1, for queries that are given */
    nl_solver solvers[NL_MAX_SOLVERS];
} nl_algorithm;

/* The one external name of a method's file. The build supplies NL_VARIANT. */
#define NL_ALGORITHM const nl_algorithm NL_VARIANT

/* The most points in a leaf of a tree. */
#define NL_LEAF_PARAMETER                                                                          \
    { .name = "leaf", .fallback = 8, .least = 1, .most = 65536 }

#endif
