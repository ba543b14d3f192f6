/* An arithmetic of arithmetics.list as functions, for the methods that do not inline it and for the
 * runs that count. The build compiles this once for each, and supplies NL_VARIANT. */
#include "predicates/kernel.h"

/* The loop is unrolled, so that each predicate has its filter inlined. */
__attribute__((noinline)) static nl_decision decide_any(nl_kernel *kernel, nl_predicate wanted,
                                                        const nl_point *operands) {
#pragma GCC unroll 31
    for (int predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++)
        if (predicate == (int)wanted)
            return decide(kernel, (nl_predicate)predicate, operands);
    __builtin_unreachable();
}

static int sign_of_any(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return decide_any(kernel, predicate, operands).sign;
}

const nl_inlined_arithmetic NL_VARIANT = {
    .traits = &arithmetic, .sign = sign_of_any, .decide = decide_any};
