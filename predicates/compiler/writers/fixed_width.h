/* The stage `fixed-width`, as the library and the headers of `derive` both have it. */
#ifndef PREDICATES_COMPILER_WRITERS_FIXED_WIDTH_H
#define PREDICATES_COMPILER_WRITERS_FIXED_WIDTH_H

#include "predicates/compiler/formula.h"

#include <stdio.h>

/* Whether the polynomial is small enough to have that stage. */
bool nl_has_fixed_width(const nl_polynomial *polynomial);

/* The most stack that it takes, which is if the compiler does not optimise. */
size_t nl_fixed_width_bytes(const nl_polynomial *polynomial);

/* Writes C statements on `operands`, which must be finite. They need stages/limbs.h, and return the
 * sign unless the operands' bits are too far apart. */
void nl_write_fixed_width(const nl_polynomial *polynomial, FILE *stream);

#endif
