/* `tuned` after its filter has failed, and its stage `unrounded` for chains. Stage D is left out,
 * as `mpz` is quicker. */
#include "predicates/stages/stage_a.h"
#include "predicates/stages/stages.h"
#include "predicates/stages/unrounded.h"

NL_INLINE int unrounded_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const number result = polynomial(NULL, predicate, operands);
    return is_unrounded(predicate, operands, result.magnitude) ? nl_sign(result.value) : NL_UNSURE;
}

int nl_unrounded_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return nl_specialised(unrounded_sign, kernel, predicate, operands);
}

nl_decision nl_tuned_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands,
                          double magnitude) {
    enum { FIRST_TWO = 3, FIRST_THREE = 7 };
    static nl_stage *const later[] = {nl_b_sign, nl_c_sign, nl_whole_sign};
    if (is_unrounded(predicate, operands, magnitude))
        return (nl_decision){nl_double_sign(kernel, predicate, operands), FIRST_TWO};
    nl_decision decision = {nl_fixed_width_sign(kernel, predicate, operands), FIRST_THREE};
    for (size_t i = 0; decision.sign == NL_UNSURE && i < sizeof later / sizeof *later; i++)
        decision = (nl_decision){later[i](kernel, predicate, operands), 2 * decision.stages + 1};
    return decision;
}
