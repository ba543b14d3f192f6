/* Every arithmetic that is not inlined: the stages of the kernel's setup, called through pointers.
 * chain.h puts them there. */
#ifndef PREDICATES_ARITHMETIC_CHAINED_H
#define PREDICATES_ARITHMETIC_CHAINED_H

#include "predicates/state.h"

/* It has no name or traits of its own; the setup has those of the chain. */
static const nl_arithmetic arithmetic = {0};

#define NL_TAKES_METRICS

NL_INLINE nl_decision decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    nl_stage *const *next = kernel->setup->chain;
    nl_decision decision = {(*next)(kernel, predicate, operands), 1};
    while (!NL_LIKELY(decision.sign != NL_UNSURE))
        decision = (nl_decision){(*++next)(kernel, predicate, operands), 2 * decision.stages + 1};
    return decision;
}

#endif
