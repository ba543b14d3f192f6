/* A polynomial's own steps, and their error analysis. */
#ifndef PREDICATES_COMPILER_POLYNOMIAL_H
#define PREDICATES_COMPILER_POLYNOMIAL_H

#include "predicates/compiler/graph.h"

#define NL_OUT_OF_MEMORY "there is not enough memory"

/* Of a node without roots. Returns null, or the limit that it passes. */
const char *nl_extract_polynomial(const nl_graph *graph, int node, const nl_formula *formula,
                                  nl_polynomial *result);

#endif
