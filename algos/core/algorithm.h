/* How tasks and methods describe themselves to the registry. A method's file is compiled once for
 * each arithmetic that it inlines and once for all others, and ends with NL_ALGORITHM = {...}. */
#ifndef ALGOS_CORE_ALGORITHM_H
#define ALGOS_CORE_ALGORITHM_H

#include "algos/core/job.h"

enum { NL_MAX_SOLVERS = 5 };

/* It stands in its problem's task.h, as nl_KEY_task, beside the type nl_KEY_solver. */
typedef struct nl_task {
    const char *key;               /* as in NL_SOLVES */
    const char *name;              /* for messages */
    const char *default_algorithm; /* null for `fast` */
    unsigned
        needs; /* the predicates that all its methods call, beyond orient, incircle and closer */
    bool adds_points; /* some operands lie outside the box of the input's points */
    bool takes_metrics;
    bool measures_in_space; /* it compares distances by predicates/space/ */
} nl_task;

/* The function must have the type nl_TASK_solver, which the problem's task.h declares. */
#define NL_SOLVES(task, function)                                                                  \
    { #task, _Generic(&function, nl_##task##_solver * : (nl_any_solver *)function) }

typedef struct nl_algorithm {
    const char *name, *summary;
    /* The tasks whose solvers it calls, by NL_SUBROUTINE. Each is that task's first method. But a
     * method without a name goes by the name of each method for the first of them, and gets that.
     */
    const char *builds_on[NL_MAX_SUBROUTINES];
    nl_parameter parameters[NL_MAX_PARAMETERS];
    unsigned
        needs; /* the predicates that it calls beyond its tasks' needs; a test holds it to them */
    bool quadratic;
    int slowness; /* unless 0: the times the usual work that it may take; only to foresee that */
    bool takes_metrics;    /* it decides only by distances, and prunes by spatial/pruning_tmpl.h */
    bool adds_points;      /* some operands lie outside the box of the input's points */
    size_t only_dimension; /* 0 if it takes any that its tasks do */
    bool is_baseline;      /* it does not keep the task's promises, and is there for comparison */
    bool nearest_only;     /* it answers only k = 1, for queries that are given */
    nl_solver solvers[NL_MAX_SOLVERS];
} nl_algorithm;

/* The one external name of a method's file. The build supplies NL_VARIANT. */
#define NL_ALGORITHM const nl_algorithm NL_VARIANT

/* The most points in a leaf of a tree. */
#define NL_LEAF_PARAMETER                                                                          \
    { .name = "leaf", .fallback = 8, .least = 1, .most = 65536 }

#endif
