/* Every arithmetic that a method does not inline, and every run that counts: the stages of the
 * kernel's setup, called through pointers. */
#ifndef PREDICATES_ARITHMETIC_CHAINED_H
#define PREDICATES_ARITHMETIC_CHAINED_H

#include "predicates/state.h"

#define NL_CHAINED

NL_INLINE nl_decision decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const int sign = kernel->setup->first_stage(kernel, predicate, operands);
    return (nl_decision){
        NL_LIKELY(sign != NL_UNSURE) ? sign : nl_later_stages(kernel, predicate, operands)};
}

#endif
