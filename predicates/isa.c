#include "predicates/isa.h"

#include "predicates/parameter.h"

#include <string.h>

static const struct {
    const char *name, *level;
} names[NL_ISA_COUNT] = {{"baseline", "x86-64"}, {"avx2", "x86-64-v3"}, {"avx512", "x86-64-v4"}};

const char *nl_isa_name(nl_isa isa) {
    return names[isa].name;
}

nl_isa nl_best_isa(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi2")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
        return wide ? NL_ISA_AVX512 : NL_ISA_AVX2;
    }
#endif
    return NL_ISA_BASELINE;
}

bool nl_choose_isa(const char *name, nl_isa *isa, nearlab_error *error) {
    const nl_isa best = nl_best_isa();
    *isa = name ? NL_ISA_BASELINE : best;
    while (name && *isa < NL_ISA_COUNT && strcmp(name, names[*isa].name) != 0 &&
           strcmp(name, names[*isa].level) != 0)
        ++*isa;
    if (*isa == NL_ISA_COUNT)
        nl_explain(error, "unknown instruction set '%.80s'; there are baseline, avx2 and avx512",
                   name);
    else if (*isa > best)
        nl_explain(error, "this processor lacks %s; its best is %s", name, nl_isa_name(best));
    return *isa <= best;
}
