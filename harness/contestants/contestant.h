/* A way of solving a task: one of our algorithms in an arithmetic, a plug-in, or a program, with
 * the hardware that it may use. */
#ifndef HARNESS_CONTESTANTS_CONTESTANT_H
#define HARNESS_CONTESTANTS_CONTESTANT_H

#include "harness/contestants/program.h"
#include "harness/support/status.h"
#include "harness/support/supervisor.h"

typedef struct contestant {
    const task *task;
    const char *algo, *arith, *isa; /* null for the default, until resolved */
    size_t threads;                 /* 0 for all */
    nearlab_call_receiver *on_call; /* may be null */
    void *call_context;
    process_limits limits; /* of a program */
    words launcher;        /* goes before a program, if that is to run under a tool */
    /* Filled by contestant_resolve. */
    const nearlab_algorithm *plugin; /* null for our own */
    const program *program;          /* if that is a program */
    const nearlab_algorithm *guest;  /* the plug-in whose predicates are in `arith`, or null */
    nl_arithmetic arithmetic;        /* unless the algorithm is a plug-in's */
    bool exact; /* a wrong answer is a fault; for our own, so is another choice among ties */
    bool lacks_inlined_copy; /* so it pays for calls that `double` does not */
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

enum {
    MAX_STAGE_COUNTS = NL_PREDICATE_COUNT * NL_MAX_STAGES + NL_TALLY_COUNT + MOST_PROPERTIES + 1
};

/* The names are the library's constants, so they are valid in a forked child's parent too. */
typedef struct stage_count {
    const char *predicate, *stage;
    uint64_t calls;
} stage_count;

typedef struct measurement {
    nearlab_cost cost;
    clocks used;        /* over a stretch that holds the one that `cost` is for */
    double waiting;     /* the part of that which was spent waiting for a core; NaN if unknown */
    uint64_t rss_bytes; /* of a program */
    /* Unless there is an answer. */
    trial_status failure;
    char reason[512];
    nearlab_error error; /* the library's, or a plug-in's */
    size_t stage_count;
    stage_count stages[MAX_STAGE_COUNTS];
} measurement;

size_t contestant_threads(const contestant *who);
nearlab_options contestant_options(const contestant *who);

/* Someone else's answer must then go through answer_accept. */
typedef nearlab_status contestant_solver(const contestant *who, const problem *question,
                                         bool counting, answer *reply, measurement *measured);
contestant_solver contestant_solve;
/* It calls one of these for someone else's code. */
contestant_solver solve_by_plugin, solve_by_program;

/* Null unless the plug-in solves the task. */
nearlab_solver *plugin_solver(const nearlab_algorithm *plugin, const task *kind);

/* What a user should know of a counted run on a plug-in's predicates: which were lacking, what
 * stood in for them, and whether any was called at all. Null if there is nothing to say. */
const char *contestant_stand_ins(arena *memory, const contestant *who, const measurement *counted);

#endif
