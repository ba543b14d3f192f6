/* What the compiler makes of a list of formulas. */
#ifndef PREDICATES_COMPILER_WRITERS_WRITERS_H
#define PREDICATES_COMPILER_WRITERS_WRITERS_H

#include "predicates/compiler/formula.h"

#include <stdio.h>

/* The most stack that a header's exact stage may take. */
enum { NL_MOST_STACK_BYTES = 256 * 1024 };

/* What the formula's header takes of it, whatever the operands. */
size_t nl_stack_bytes(const nl_formula *formula);

/* The stages and their bounds, for a reader. */
void nl_write_summary(const nl_formula *first, FILE *stream);
/* For C99 and C++. */
void nl_write_header(const nl_formula *first, FILE *stream);
/* The C source of a plug-in with two algorithms: the header's functions under that name, and plain
 * doubles under NAME-doubles. */
void nl_write_plugin(const nl_formula *first, const char *name, FILE *stream);
/* For Gappa. */
void nl_write_proof(const nl_formula *first, FILE *stream);

#endif
