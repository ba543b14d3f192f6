/* The chain that measures quickest. */
#ifndef PREDICATES_ARITHMETIC_TUNED_H
#define PREDICATES_ARITHMETIC_TUNED_H

#include "predicates/arithmetic/stage_a_first.h"

static const nl_arithmetic arithmetic = {
    .name = "tuned",
    .summary = "the quickest; it replaces the default where no name or count is shown",
    .stages = {"A", "unrounded", "fixed-width", "B", "C", "mpz"},
    .exact = true,
    .typical_nanoseconds = 3,
    .after_stage_a = nl_tuned_sign,
};

#endif
