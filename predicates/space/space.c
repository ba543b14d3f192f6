#include "predicates/space/stages.h"

static const struct {
    const char *name;
    nl_space_stage *sign;
} forms[] = {{"A", nl_space_a_sign},
             {"B", nl_space_b_sign},
             {"C", nl_space_c_sign},
             {"D", nl_space_d_sign},
             {"gmp", nl_space_rational_sign},
             {"mpz", nl_space_whole_sign},
             {"unrounded", nl_space_unrounded_sign},
             {"static", nl_space_static_sign},
             {"interval", nl_space_interval_sign},
             {"mpfr", nl_space_bigfloat_sign},
             {"double", nl_space_double_sign},
             {"double-indirect", nl_space_double_sign},
             {"epsilon", nl_space_epsilon_sign},
             {"float", nl_space_float_sign}};

static nl_space_stage *form_of(const char *name) {
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (name[0] == forms[i].name[0] && strcmp(name, forms[i].name) == 0)
            return forms[i].sign;
    return NULL;
}

bool nl_set_up_space(const nl_arithmetic *arithmetic, nl_space *space) {
    nl_space_stage *last = NULL;
    for (int stage = 0; stage < NL_MAX_STAGES && arithmetic->stages[stage]; stage++) {
        last = form_of(arithmetic->stages[stage]);
        space->chain[stage] = last;
    }
    return last;
}

int nl_space_sign(nl_kernel *kernel, nl_predicate predicate, const nl_comparison *compared) {
    nl_space_stage *const *chain = kernel->setup->space->chain;
    const bool is_counting = kernel->setup->first_stage == nl_counting_stage;
    int sign = NL_UNSURE;
    for (int stage = 0; sign == NL_UNSURE; stage++) {
        if (is_counting)
            kernel->calls[predicate][stage]++;
        if (chain[stage])
            sign = chain[stage](kernel, compared);
    }
    return sign;
}

int nl_exact_space_sign(nl_space space, const nl_comparison *compared) {
    nl_set_up_space(&(nl_arithmetic){.stages = {"A", "B", "mpz"}}, &space);
    const nl_setup setup = {.space = &space};
    nl_kernel kernel;
    nl_kernel_init(&kernel, &setup, NL_ISA_BASELINE);
    const int sign = nl_space_sign(&kernel, NL_SHORTER, compared);
    nl_kernel_release(&kernel);
    return sign;
}
