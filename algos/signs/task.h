/* A predicate's sign on each of some consecutive tuples of operands. */
#ifndef ALGOS_SIGNS_TASK_H
#define ALGOS_SIGNS_TASK_H

#include "algos/core/algorithm.h"

typedef struct nl_signs_request {
    nl_predicate predicate;
    const nl_point *operands;
    nl_index calls;
    int *signs;
    int *last_stages; /* unless it is null, the position of the stage that decided each */
} nl_signs_request;

typedef nearlab_status nl_signs_solver(nl_job *job, const nl_signs_request *request);
static const nl_task nl_signs_task = {
    .key = "signs", .name = "signs", .default_algorithm = "calls"};

/* The same for a user's formula. */
typedef struct nl_formula_request {
    nearlab_status (*run)(const void *context, nl_isa isa, nearlab_error *error);
    const void *context;
} nl_formula_request;

typedef nearlab_status nl_formula_solver(nl_job *job, const nl_formula_request *request);
static const nl_task nl_formula_task = {.key = "formula",
                                        .name = "formula",
                                        .default_algorithm = "interpreted",
                                        .needs = NL_BIT(NL_ANY_FORMULA)};

#endif
