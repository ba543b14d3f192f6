/* The stages `static` and `extent`, which share their constants.
 *
 * `extent` puts the longer side of the input's bounding box in place of X, Y and M. Rounding is
 * monotonic, so no computed difference exceeds that side as it is computed here. An error from
 * underflow is at most 2^-1075 times factors that are no larger, so the same range of sides leaves
 * it inside the constants' margin. */
#include "predicates/stages/semi_static.h"
#include "predicates/stages/stages.h"

int nl_static_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return nl_specialised(static_filter, kernel, predicate, operands);
}

void nl_set_extent(nl_setup *setup, nearlab_box box) {
    const double side = nl_max(box.high.x - box.low.x, box.high.y - box.low.y);
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const nl_predicate_traits *traits = &nl_predicates[predicate];
        setup->extent_bounds[predicate] =
            traits->is_planar && bound_holds_between(side, side, traits)
                ? traits->static_error * nl_static_scale(traits, side, side, side)
                : HUGE_VAL;
    }
}

NL_INLINE int extent_filter(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const double value = polynomial(&(field){{0, 0, 0}}, predicate, operands);
    if (NL_LIKELY(fabs(value) > kernel->setup->extent_bounds[predicate]))
        return value > 0 ? 1 : -1;
    return NL_UNSURE;
}

int nl_extent_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return nl_specialised(extent_filter, kernel, predicate, operands);
}
