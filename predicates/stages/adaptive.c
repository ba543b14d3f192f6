/* Shewchuk's stages: `adaptive` after its filter has failed, and A, B, C and D for chains. */
#include "predicates/filters/scale.h"
#include "predicates/stages/stage_a.h"
#include "predicates/stages/tape.h"

#include <math.h>

static bool expansions_can_hold(nl_predicate predicate, const nl_point *operands) {
    const double least = nl_predicates[predicate].expansion_range.least;
    const double most = nl_predicates[predicate].expansion_range.most;
    bool fits = true;
    for (int i = 0; i < nl_predicates[predicate].operands; i++) {
        const double x = fabs(operands[i].x), y = fabs(operands[i].y);
        fits &= (x <= most) & (y <= most) & ((x >= least) | (x == 0)) & ((y >= least) | (y == 0));
    }
    return fits;
}

/* Without tails this is still stage B, and otherwise stage D. Not inlined, for the size of its
 * frame. */
__attribute__((noinline)) static int exact_sign(nl_predicate predicate, const nl_point *operands,
                                                bool has_tails) {
    nl_tape tape;
    nl_stage_b_record(&tape, predicate, operands);
    if (tape.pool.full)
        return NL_UNSURE;
    return has_tails ? nl_stage_d_sign(&tape) : nl_expansion_sign(tape.steps[tape.length - 1].head);
}

/* `heads` gets the estimate that stage C goes on from. */
NL_INLINE int stage_b(nl_isa isa, nl_predicate predicate, const nl_point *operands,
                      double magnitude, nl_heads *heads) {
    *heads = NL_FOR_ISA(nl_stage_b_estimate, isa)(predicate, operands, magnitude);
    const nl_estimate b = heads->estimate;
    /* The tails change each of a term's factors by at most epsilon. */
    const double tails =
        heads->has_tails ? nl_predicates[predicate].degree * NL_EPSILON * magnitude : 0;
    if (fabs(b.value) > (b.error + tails) * NL_SLACK || b.error + tails == 0)
        return nl_sign(b.value);
    return heads->has_tails ? NL_UNSURE : exact_sign(predicate, operands, false);
}

NL_INLINE int stage_c(nl_predicate predicate, const nl_point *operands, double magnitude,
                      nl_estimate b) {
    const nl_estimate c = nl_stage_c_correction(predicate, operands, magnitude);
    return fabs(b.value + c.value) > (b.error + c.error) * NL_SLACK ? nl_sign(b.value + c.value)
                                                                    : NL_UNSURE;
}

static nl_decision expansion_stages(nl_isa isa, nl_predicate predicate, const nl_point *operands,
                                    double magnitude) {
    /* With underflow ruled out, stage A's zero magnitude means that every term is zero. */
    if (magnitude == 0)
        return (nl_decision){0, NL_STAGE_A};
    nl_heads heads;
    nl_decision decision = {stage_b(isa, predicate, operands, magnitude, &heads),
                            NL_STAGE_A | NL_STAGE_B};
    if (decision.sign != NL_UNSURE || !heads.has_tails)
        return decision;
    decision = (nl_decision){stage_c(predicate, operands, magnitude, heads.estimate),
                             decision.stages | NL_STAGE_C};
    if (decision.sign != NL_UNSURE)
        return decision;
    return (nl_decision){exact_sign(predicate, operands, true), decision.stages | NL_STAGE_D};
}

/* Returns stage A's verdict on the call's operands, and notes their magnitude. */
static int stage_a_again(nl_predicate predicate, nl_scaled_call *call) {
    const number result = polynomial(NULL, predicate, call->operands.points);
    call->magnitude = result.magnitude;
    if (stage_a_is_sure(result))
        return nl_sign(result.value);
    return call->fits && result.magnitude == 0 ? 0 : NL_UNSURE;
}

/* A common power of two does not change the sign of a homogeneous polynomial, so operands out of
 * range get a second chance with the largest coordinate near 1. A coordinate that underflows on the
 * way is off by 2^-1075, which stage A's pad covers, as no factor is large; but it rules out the
 * exact stages. */
static void rescale(nl_predicate predicate, const nl_point *operands, nl_scaled_call *call) {
    if (!nl_predicates[predicate].is_scalable) {
        nl_copy_operands(predicate, operands, &call->operands);
        call->fits = false;
        return;
    }
    const int count = nl_predicates[predicate].operands;
    double largest = 0;
    for (int i = 0; i < count; i++)
        largest = nl_max(largest, nl_max(fabs(operands[i].x), fabs(operands[i].y)));
    /* One factor cannot bring every double there. Only the second can round. */
    const double first = largest < 0x1p-500 ? 0x1p600 : 1,
                 second = 0.5 * reciprocal_power(largest * first);
    bool lost_to_zero = false;
    for (int i = 0; i < count; i++) {
        const nl_point p = operands[i], q = scaled_by(scaled_by(p, first), second);
        lost_to_zero |= (q.x == 0 && p.x != 0) || (q.y == 0 && p.y != 0);
        call->operands.points[i] = q;
    }
    call->fits = !lost_to_zero && expansions_can_hold(predicate, call->operands.points);
}

static nl_decision rescaled_stages(nl_kernel *kernel, nl_predicate predicate,
                                   const nl_point *operands) {
    nl_scaled_call *call = &kernel->scaled;
    rescale(predicate, operands, call);
    const int sign = stage_a_again(predicate, call);
    if (sign != NL_UNSURE || !call->fits)
        return (nl_decision){sign, NL_STAGE_A};
    return expansion_stages(kernel->isa, predicate, call->operands.points, call->magnitude);
}

nl_decision nl_adaptive_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands,
                             double magnitude) {
    const nl_decision decision = expansions_can_hold(predicate, operands)
                                     ? expansion_stages(kernel->isa, predicate, operands, magnitude)
                                     : rescaled_stages(kernel, predicate, operands);
    if (decision.sign != NL_UNSURE)
        return decision;
    return (nl_decision){nl_rational_sign(kernel, predicate, operands),
                         decision.stages | NL_STAGE_GMP};
}

/* The same stages one at a time, for chains. */

static void bring_into_range(nl_predicate predicate, const nl_point *operands,
                             nl_scaled_call *call) {
    call->fits = expansions_can_hold(predicate, operands);
    if (call->fits)
        nl_copy_operands(predicate, operands, &call->operands);
    else
        rescale(predicate, operands, call);
}

/* Leaves the call ready for stage B. */
__attribute__((noinline)) static int
stage_a_after_failure(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    bring_into_range(predicate, operands, &kernel->scaled);
    return stage_a_again(predicate, &kernel->scaled);
}

NL_INLINE int stage_a(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const number result = polynomial(NULL, predicate, operands);
    if (NL_LIKELY(stage_a_is_sure(result)))
        return result.value > 0 ? 1 : -1;
    return stage_a_after_failure(kernel, predicate, operands);
}

int nl_a_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return nl_specialised(stage_a, kernel, predicate, operands);
}

int nl_b_after_a_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    nl_scaled_call *call = &kernel->scaled;
    if (!call->fits)
        return NL_UNSURE;
    nl_heads heads;
    const int sign =
        stage_b(kernel->isa, predicate, call->operands.points, call->magnitude, &heads);
    call->heads = heads.estimate;
    return sign;
}

int nl_b_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    stage_a_after_failure(kernel, predicate, operands);
    return nl_b_after_a_sign(kernel, predicate, operands);
}

int nl_c_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_scaled_call *call = &kernel->scaled;
    return call->fits ? stage_c(predicate, call->operands.points, call->magnitude, call->heads)
                      : NL_UNSURE;
}

int nl_d_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    nl_scaled_call *call = &kernel->scaled;
    bring_into_range(predicate, operands, call);
    return call->fits ? exact_sign(predicate, call->operands.points, true) : NL_UNSURE;
}

int nl_stand_in_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const int sign = nl_a_sign(kernel, predicate, operands);
    return sign != NL_UNSURE
               ? sign
               : nl_adaptive_sign(kernel, predicate, operands, kernel->scaled.magnitude).sign;
}
