/* Every algorithm in every arithmetic, by name. */
#ifndef ALGOS_API_REGISTRY_H
#define ALGOS_API_REGISTRY_H

#include "algos/core/algorithm.h"

/* The default wherever its name or its counts are shown, and the one of all other calls. */
#define NL_DEFAULT_ARITHMETIC "adaptive"
#define NL_QUICKEST_ARITHMETIC "tuned"

typedef struct nl_choice {
    const nl_algorithm *algorithm; /* the named one */
    nl_any_solver *solver;
    nl_solver subroutines[NL_MAX_SUBROUTINES];
    double parameters[NL_MAX_PARAMETERS]; /* the algorithm's */
    nl_setup setup;
    bool exact;
    bool exact_but_for_own;  /* it is exact if the caller's own predicates are */
    bool lacks_inlined_copy; /* its arithmetic is inlined elsewhere, and `double` is here */
    const nl_task *task;
    nl_metric metric;   /* the setup has it too, if the arithmetic can take it */
    bool takes_metrics; /* both the named algorithm and the one that builds on it do */
} nl_choice;

const char *nl_default_algorithm(const nl_task *task);

/* For listing; null past the end. */
const nl_algorithm *nl_algorithm_at(size_t position);
const nl_arithmetic *nl_arithmetic_at(size_t position);
/* Whether it can be set against `double` as it is: the inlined arithmetics, and `gmp` and `mpfr`,
 * which are so slow that their call through a pointer does not matter. */
bool nl_is_basic(const char *arithmetic);
/* Whether its name stands for it in that task: by a solver of its own, or by one that builds on it.
 */
bool nl_solves(const nl_algorithm *algorithm, const nl_task *task);

/* What the options name. False, with the cause in `error`, if there is no such variant. */
bool nl_choose(const nl_task *task, const nearlab_options *options, nl_choice *choice,
               nearlab_error *error);

/* Whether the arithmetic has every predicate that the algorithm needs, and those of `also`, and
 * both take the metric. If not, `error` says what is lacking. */
bool nl_can_pair(const nl_choice *choice, unsigned also, nearlab_error *error);

/* The first solver of that task in the default arithmetic, for a step that must be exact whatever
 * the call's own is. */
nl_any_solver *nl_exact_solver(const char *task);

#endif
