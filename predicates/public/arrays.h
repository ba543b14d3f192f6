/* The public predicates on arrays. A call is as many doubles as its predicate has coordinates. */
#ifndef PREDICATES_PUBLIC_ARRAYS_H
#define PREDICATES_PUBLIC_ARRAYS_H

#include "predicates/state.h"

/* With the filter in that instruction set's vectors. */
void nl_array_signs(nl_isa isa, nl_predicate predicate, const double *operands, size_t calls,
                    int *signs);

/* Gives each call its sign by stage A, or NL_UNSURE. Returns false if any got that. */
NL_DECLARE_WIDE(bool, nl_filter_array,
                (nl_predicate predicate, const double *operands, size_t calls, int *signs));

#endif
