#include "predicates/state.h"

void nl_kernel_init(nl_kernel *kernel, const long *parameters, nl_isa isa) {
    for (int i = 0; i < NL_MAX_PARAMETERS; i++)
        kernel->parameters[i] = parameters ? parameters[i] : 0;
    kernel->isa = isa;
    memset(kernel->calls, 0, sizeof kernel->calls);
    memset(kernel->tallies, 0, sizeof kernel->tallies);
    kernel->rationals_ready = kernel->floats_ready = 0;
}

void nl_kernel_release(nl_kernel *kernel) {
    while (kernel->rationals_ready > 0)
        mpq_clear(kernel->rationals[--kernel->rationals_ready]);
    while (kernel->floats_ready > 0)
        mpfr_clear(kernel->floats[--kernel->floats_ready]);
}
