/* What `adaptive` and `tuned` inline. They differ only in the later stages, so a method's copy for
 * one serves the other. */
#ifndef PREDICATES_ARITHMETIC_STAGE_A_FIRST_H
#define PREDICATES_ARITHMETIC_STAGE_A_FIRST_H

#include "predicates/stages/stage_a.h"
#include "predicates/stages/stages.h"

NL_INLINE nl_decision decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const number result = polynomial(NULL, predicate, operands);
    if (NL_LIKELY(stage_a_is_sure(result)))
        return (nl_decision){result.value > 0 ? 1 : -1, NL_STAGE_A};
    nl_operands copy;
    nl_copy_operands(predicate, operands, &copy);
    return kernel->after_stage_a(kernel, predicate, copy.points, result.magnitude);
}

#endif
