/* The one copy of each algorithm that counts its calls. It is never timed, so it reaches any
 * arithmetic through a pointer. */
#ifndef PREDICATES_ARITHMETIC_COUNTED_H
#define PREDICATES_ARITHMETIC_COUNTED_H

#include "predicates/state.h"

/* It has no name or traits of its own; the setup has them. */
static const nl_arithmetic arithmetic = {0};

#define NL_COUNTING
#define NL_TAKES_METRICS

NL_INLINE nl_decision decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return kernel->setup->decide(kernel, predicate, operands);
}

#endif
