/* Users' formulas in the library's own stages.
 *
 * The build compiles the stages, the chains and the hunts once more with NL_INTERPRETED. There,
 * polynomials.h goes through a formula's steps one by one, and the limits are the compiler's. Those
 * objects are joined into one, in which only the names that begin with `interpreted_` stay global.
 * The program has it, and the library has not. */
#ifndef PREDICATES_INTERPRETER_H
#define PREDICATES_INTERPRETER_H

#include "predicates/state.h"

typedef struct interpreted_calls {
    const nl_formula *formula;
    const nl_point *operands;
    size_t count;
    const nearlab_options *options; /* their arithmetic is a chain, or has one's name */
    int *signs;
    int *last_stages; /* unless it is null, the position of the latest stage that each reached */
} interpreted_calls;

/* The context is one of those. It reports the counts if the options ask for them. */
nearlab_status interpreted_signs(const void *context, nl_isa isa, nearlab_error *error);

#ifdef NL_INTERPRETED
/* Makes the formula's last polynomial the one that the stages evaluate. */
void nl_interpret(const nl_formula *formula);
/* Its sign or NL_UNDEFINED, and the stages that any of its polynomials reached. Afterwards the
 * stages evaluate the last again. */
nl_decision nl_decide_formula(nl_kernel *kernel, const nl_formula *formula, nl_decider *decide,
                              const nl_point *operands);
#endif

#endif
