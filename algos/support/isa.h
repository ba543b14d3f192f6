/* The instruction sets that hot loops may be run with. */
#ifndef NL_ISA_H
#define NL_ISA_H

#include "nearlab.h"

#include <stdbool.h>

typedef enum nl_isa { NL_ISA_BASELINE, NL_ISA_AVX2, NL_ISA_AVX512, NL_ISA_COUNT } nl_isa;

const char *nl_isa_name(nl_isa isa);

/* This processor runs the result and everything before it. */
nl_isa nl_best_isa(void);

/* A null name means the best. False if the name is unknown or the processor lacks it. */
bool nl_choose_isa(const char *name, nl_isa *isa, nearlab_error *error);

#endif
