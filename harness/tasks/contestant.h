/* A way of solving a task: an algorithm, its arithmetic, and the hardware that it may use. */
#ifndef HARNESS_TASKS_CONTESTANT_H
#define HARNESS_TASKS_CONTESTANT_H

#include "harness/tasks/program.h"

typedef struct contestant {
    const task *task;
    const char *algo, *arith, *isa; /* null for the default, until resolved */
    size_t threads;                 /* 0 for all */
    nearlab_call_receiver *on_call; /* may be null */
    void *call_context;
    /* Filled by contestant_resolve. */
    const nearlab_algorithm *plugin; /* null for our own */
    const program *program;          /* if that is a program, which contestant_solve cannot run */
    const nearlab_algorithm *guest;  /* the plug-in whose predicates are in `arith`, or null */
    nl_arithmetic arithmetic;        /* unless the algorithm is a plug-in's */
    bool exact; /* a wrong answer is a fault; for our own, so is another choice among ties */
    bool quadratic;
    int slowness;
    bool makes_sense; /* the arithmetic and the processor have all that it needs */
    double seconds_per_call;
} contestant;

/* Fills in the defaults and the traits. False if a name or a parameter is wrong. For a
 * combination that makes no sense it is true, and `error` says why. */
bool contestant_resolve(contestant *who, program_error *error);

bool algorithm_solves(const char *algo, const task *kind);

/* Every name of its kind. Baselines are left out, and quadratic algorithms may be. Plug-ins come
 * last. */
words algorithm_names(arena *memory, const task *kind, bool with_quadratic);
words plugin_names(arena *memory, const task *kind);
words arithmetic_names(arena *memory);

/* A rough forecast, good enough for a progress line. */
double contestant_seconds(const contestant *who, size_t count);

/* Whether it is quadratic and would need more than `patience` seconds. */
bool contestant_is_hopeless(const contestant *who, size_t count, double patience);

enum { MAX_STAGE_COUNTS = NL_PREDICATE_COUNT * NL_MAX_STAGES + NL_TALLY_COUNT };

/* The names are the library's constants, so they are valid in a forked child's parent too. */
typedef struct stage_count {
    const char *predicate, *stage;
    uint64_t calls;
} stage_count;

typedef struct measurement {
    nearlab_cost cost;
    clocks used; /* over a stretch that holds the one that `cost` is for */
    nearlab_error error;
    size_t stage_count;
    stage_count stages[MAX_STAGE_COUNTS];
} measurement;

size_t contestant_threads(const contestant *who);
nearlab_options contestant_options(const contestant *who);

nearlab_status contestant_solve(const contestant *who, const problem *question, bool counting,
                                answer *reply, measurement *measured);

/* What a user should know of a counted run on a plug-in's predicates: which were lacking, what
 * stood in for them, and whether any was called at all. Null if there is nothing to say. */
const char *contestant_stand_ins(arena *memory, const contestant *who, const measurement *counted);

/* Brings a plug-in's answer into the form of ours. */
void contestant_tidy(const contestant *who, const problem *question, answer *reply);

#endif
