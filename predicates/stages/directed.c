/* The stages `directed` and `directed-once`: the polynomials on intervals in directed rounding. */
#include "predicates/stages/directed.h"
#include "predicates/stages/stages.h"

#include "predicates/polynomials.h"

/* With the differences in the range of the semi-static filter, nothing overflows. */
NL_INLINE int interval_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    field f = {{0, 0}};
    const number result = polynomial(&f, predicate, operands);
    const int low = -nl_sign(result[0]), high = nl_sign(result[1]);
    const bool is_finite =
        nl_max(f.widest[0], f.widest[1]) <= nl_predicates[predicate].static_range.most;
    return is_finite && low == high ? high : NL_UNSURE;
}

static int any_interval_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return nl_specialised(interval_sign, kernel, predicate, operands);
}

int nl_directed_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return in_upward_rounding(any_interval_sign, kernel, predicate, operands);
}

/* The later stages need rounding to nearest. */
__attribute__((noinline)) static int after_stage(nl_kernel *kernel, int sign) {
    kernel->rounds_upward = kernel->may_keep_rounding && sign != NL_UNSURE;
    if (!kernel->rounds_upward)
        nl_round_upward(false);
    return sign;
}

__attribute__((noinline)) static int sign_in_new_mode(nl_kernel *kernel, nl_predicate predicate,
                                                      const nl_point *operands) {
    nl_round_upward(true);
    return after_stage(kernel, hidden(any_interval_sign)(kernel, predicate, operands));
}

NL_INLINE int sign_in_kept_mode(nl_kernel *kernel, nl_predicate predicate,
                                const nl_point *operands) {
    const int sign = interval_sign(kernel, predicate, operands);
    return NL_LIKELY(sign != NL_UNSURE) ? sign : after_stage(kernel, NL_UNSURE);
}

int nl_directed_once_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return NL_LIKELY(kernel->rounds_upward)
               ? nl_specialised(sign_in_kept_mode, kernel, predicate, operands)
               : sign_in_new_mode(kernel, predicate, operands);
}
