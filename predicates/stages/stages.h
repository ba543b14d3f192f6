/* Every stage as a function, for the chains and for where it is too large or too rare to inline. */
#ifndef PREDICATES_STAGES_STAGES_H
#define PREDICATES_STAGES_STAGES_H

#include "predicates/state.h"

enum { NL_STAGE_A = 1, NL_STAGE_B = 2, NL_STAGE_C = 4, NL_STAGE_D = 8, NL_STAGE_GMP = 16 };

/* `adaptive` and `tuned` from their second stages on. */
nl_escalation nl_adaptive_sign, nl_tuned_sign;

/* The filters, which may return NL_UNSURE. nl_b_after_a_sign goes on from what stage A
 * left in the kernel, and stage C from what B left. */
nl_stage nl_extent_sign, nl_static_sign, nl_ozaki_sign, nl_interval_sign, nl_lu_sign;
nl_stage nl_a_sign, nl_b_sign, nl_b_after_a_sign, nl_c_sign, nl_d_sign;
nl_stage nl_directed_sign, nl_directed_once_sign, nl_a_posteriori_sign, nl_unrounded_sign;
/* This one needs no kernel, and holds in any rounding mode. */
nl_stage nl_fixed_width_sign;

/* Readies `extent` for operands that all lie in the box. Until then it is sure of nothing. */
void nl_set_extent(nl_setup *setup, nearlab_box box);

/* The exact ones. The first is all of `adaptive`, as one stage. With its parameter set,
 * nl_bigfloat_sign rounds every operation to that many bits. */
nl_stage nl_stand_in_sign, nl_whole_sign, nl_rational_sign, nl_bigfloat_sign;
#define NL_BITS_PARAMETER                                                                          \
    { .name = "bits", .fallback = 0, .least = 2, .most = 65536 }

/* Those that may be wrong. */
nl_stage nl_float_sign, nl_double_sign, nl_long_double_sign, nl_double_double_sign, nl_epsilon_sign,
    nl_cline_renka_sign;

/* Calls an inlined stage with the predicate as a constant, so that each gets straight-line code. */
NL_INLINE int nl_specialised(nl_stage *inlined, nl_kernel *kernel, nl_predicate predicate,
                             const nl_point *operands) {
#ifdef NL_INTERPRETED
    return inlined(kernel, NL_FORMULA, operands);
#else
    switch (predicate) {
#define NL_PREDICATE(constant, ...)                                                                \
    case constant:                                                                                 \
        return inlined(kernel, constant, operands);
#include "predicates.inc"
#undef NL_PREDICATE
    case NL_PREDICATE_COUNT:
        break;
    }
    __builtin_unreachable();
#endif
}

#endif
