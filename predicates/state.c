#include "predicates/state.h"

#include "predicates/stages/stages.h"

const char *const nl_tally_names[NL_TALLY_COUNT] = {
    "index-bytes",        "index-edges",        "edges-examined", "edges-followed",
    "vertices-left",      "repair-calls",       "flips",          "conflicts",
    "nodes-made",         "nodes-visited",      "circle-tests",   "circle-tests-in-pairs",
    "circle-tests-exact", "length-tests-exact", "edges-from-1",   "edges-from-2",
    "edges-from-4",       "edges-from-8",       "edges-from-16",  "edges-from-32",
    "edges-from-64",      "edges-from-128",     "edges-from-256", "edges-from-512",
    "edges-from-1024",    "edges-from-2048",    "edges-from-4096"};

void nl_kernel_init(nl_kernel *kernel, const nl_setup *setup, nl_isa isa) {
    kernel->setup = setup;
    kernel->isa = isa;
    kernel->after_stage_a =
        setup && setup->arithmetic.after_stage_a ? setup->arithmetic.after_stage_a : nl_tuned_sign;
    kernel->may_keep_rounding = false;
    kernel->rounds_upward = false;
    kernel->wholes_ready = kernel->rationals_ready = kernel->floats_ready = 0;
    kernel->has_cached_pi = false;
}

void nl_kernel_clear_counts(nl_kernel *kernel) {
    memset(kernel->calls, 0, sizeof kernel->calls);
    memset(kernel->tallies, 0, sizeof kernel->tallies);
}

void nl_kernel_release(nl_kernel *kernel) {
    while (kernel->wholes_ready > 0)
        mpz_clear(kernel->wholes[--kernel->wholes_ready]);
    while (kernel->rationals_ready > 0)
        mpq_clear(kernel->rationals[--kernel->rationals_ready]);
    while (kernel->floats_ready > 0)
        mpfr_clear(kernel->floats[--kernel->floats_ready]);
    if (kernel->has_cached_pi)
        mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

/* A receiver of calls is promised rounding to nearest. */
void nl_kernel_lend_rounding(nl_kernel *kernel) {
    kernel->may_keep_rounding = !kernel->setup->on_call;
}

void nl_kernel_reclaim_rounding(nl_kernel *kernel) {
    if (kernel->rounds_upward)
        nl_round_upward(false);
    kernel->may_keep_rounding = false;
    kernel->rounds_upward = false;
}

nl_call_counts nl_kernel_counts(const nl_kernel *kernel) {
    nl_call_counts counts;
    memcpy(counts.calls, kernel->calls, sizeof counts.calls);
    return counts;
}

void nl_kernel_count_apart(nl_kernel *kernel, const nl_call_counts *before, nl_tally which) {
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++)
        kernel->tallies[which] += kernel->calls[predicate][0] - before->calls[predicate][0];
    memcpy(kernel->calls, before->calls, sizeof kernel->calls);
}

int nl_later_stages(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    int sign = NL_UNSURE;
    for (nl_stage *const *stage = kernel->setup->chain + 1; sign == NL_UNSURE; stage++)
        sign = (*stage)(kernel, predicate, operands);
    return sign;
}

nl_decision nl_decide(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_setup *setup = kernel->setup;
    if (setup->decide)
        return setup->decide(kernel, predicate, operands);
    nl_decision decision = {.sign = NL_UNSURE};
    for (nl_stage *const *stage = setup->chain; decision.sign == NL_UNSURE; stage++)
        decision = (nl_decision){(*stage)(kernel, predicate, operands), 2 * decision.stages + 1};
    return decision;
}

int nl_counting_stage(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    NL_ASSERT(!(kernel->setup->arithmetic.lacks & NL_BIT(predicate)));
    const nl_decision decision = nl_decide(kernel, predicate, operands);
    for (unsigned left = decision.stages; left; left &= left - 1)
        kernel->calls[predicate][__builtin_ctz(left)]++;
    const nl_setup *setup = kernel->setup;
    if (setup->on_call)
        setup->on_call(setup->call_context, nl_predicates[predicate].name, operands,
                       (size_t)nl_predicates[predicate].operands, decision.sign,
                       setup->arithmetic.stages[nl_last_stage(decision)]);
    return decision.sign;
}
