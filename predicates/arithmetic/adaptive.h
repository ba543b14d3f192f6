/* Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates":
 * four stages of rising precision, and GMP beyond the exponents that expansions can hold. */
#ifndef PREDICATES_ARITHMETIC_ADAPTIVE_H
#define PREDICATES_ARITHMETIC_ADAPTIVE_H

#include "predicates/arithmetic/stage_a_first.h"

static const nl_arithmetic arithmetic = {
    .name = "adaptive",
    .summary = "Shewchuk's expansions; GMP where their exponent range ends",
    .stages = {"A", "B", "C", "D", "gmp"},
    .exact = true,
    .typical_nanoseconds = 3,
    .after_stage_a = nl_adaptive_sign,
};

#endif
