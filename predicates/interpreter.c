#ifndef NL_INTERPRETED
#define NL_INTERPRETED
#endif
#include "predicates/interpreter.h"

#include "predicates/chain.h"

_Thread_local const nl_polynomial *nl_interpreted;

typedef struct call {
    nl_kernel *kernel;
    const nl_formula *formula;
    nl_decider *decide;
    const nl_point *operands;
    unsigned stages;
} call;

static int sign_by_rule(call *c, int position) {
    const nl_sign_rule *rule = &c->formula->rules[position];
    if (rule->kind == NL_BY_CONSTANT)
        return rule->sign;
    if (rule->kind == NL_BY_POLYNOMIAL) {
        nl_interpreted = &c->formula->polynomials[rule->polynomial];
        const nl_decision decision = c->decide(c->kernel, NL_FORMULA, c->operands);
        c->stages |= decision.stages;
        return decision.sign;
    }
    const int a = sign_by_rule(c, rule->a), b = sign_by_rule(c, rule->b);
    if (a == 0)
        return b * sign_by_rule(c, rule->radicand);
    return a * b >= 0 ? a : a * sign_by_rule(c, rule->squared);
}

void nl_interpret(const nl_formula *formula) {
    nl_interpreted = &formula->polynomials[formula->polynomial_count - 1];
}

nl_decision nl_decide_formula(nl_kernel *kernel, const nl_formula *formula, nl_decider *decide,
                              const nl_point *operands) {
    call c = {
        .kernel = kernel, .formula = formula, .decide = decide, .operands = operands, .stages = 1};
    bool is_defined = true;
    for (int i = 0; is_defined && i < formula->radicand_count; i++)
        is_defined = sign_by_rule(&c, formula->radicands[i]) >= 0;
    const int sign = is_defined ? sign_by_rule(&c, formula->rule) : NL_UNDEFINED;
    nl_interpret(formula);
    return (nl_decision){sign, c.stages};
}

nearlab_status interpreted_signs(const void *context, nl_isa isa, nearlab_error *error) {
    const interpreted_calls *calls = context;
    const nearlab_options *options = calls->options;
    const nl_formula *formula = calls->formula;
    nl_setup setup;
    nl_interpret(formula);
    if (!nl_parse_chain(options->arithmetic,
                        (nl_own_predicates){options->predicates, options->named_predicates}, &setup,
                        error))
        return NEARLAB_BAD_ARGUMENT;
    nl_kernel kernel;
    nl_kernel_init(&kernel, &setup, isa);
    uint64_t settled[NL_MAX_STAGES] = {0}, reached = calls->count;
    for (size_t i = 0; i < calls->count; i++) {
        const nl_decision decision = nl_decide_formula(
            &kernel, formula, nl_decide, calls->operands + i * (size_t)formula->traits.operands);
        calls->signs[i] = decision.sign;
        settled[nl_last_stage(decision)]++;
        if (calls->last_stages)
            calls->last_stages[i] = nl_last_stage(decision);
    }
    nl_kernel_release(&kernel);
    for (int stage = 0;
         options->on_count && calls->count > 0 && stage < NL_MAX_STAGES && setup.chain[stage];
         stage++) {
        options->on_count(options->count_context, formula->name, setup.arithmetic.stages[stage],
                          reached);
        reached -= settled[stage];
    }
    return NEARLAB_OK;
}
