/* Reduces the sign of an expression with square roots to those of polynomials. */
#ifndef PREDICATES_COMPILER_SQUARING_H
#define PREDICATES_COMPILER_SQUARING_H

#include "predicates/compiler/polynomial.h"

/* Gives the formula its rules and its polynomials. Returns null, or why it cannot. */
const char *nl_find_rules(nl_graph *graph, nl_formula *formula);

#endif
