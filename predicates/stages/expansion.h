/* Expansions: exact values as sums of doubles that do not overlap, smallest first. The methods are
 * those of Shewchuk's paper, and assume that nothing overflows or underflows. */
#ifndef PREDICATES_STAGES_EXPANSION_H
#define PREDICATES_STAGES_EXPANSION_H

#include "predicates/catalog.h"

typedef struct nl_expansion {
    const double *terms; /* zeros may stand anywhere */
    int length;
} nl_expansion;

/* The pool lies on the stack, of which a call of the library may use 64 KiB in all. Stage B sets a
 * few terms aside for each step, and the rest are for the long expansions. */
enum { NL_SHORT_TERMS = 4, NL_LONG_TERMS = NL_MAX_OPERATIONS > 96 ? 12 * NL_MAX_OPERATIONS : 1152 };
enum { NL_POOL_TERMS = NL_SHORT_TERMS * NL_MAX_OPERATIONS + NL_LONG_TERMS };

/* Room for the expansions of one call. When it runs out, `full` is set and results are void. */
typedef struct nl_pool {
    int used;
    bool full;
    double terms[NL_POOL_TERMS];
} nl_pool;

/* a + b_sign * b, where b_sign is 1 or -1. */
nl_expansion nl_expansion_sum(nl_pool *pool, nl_expansion a, nl_expansion b, double b_sign);
nl_expansion nl_expansion_product(nl_pool *pool, nl_expansion a, nl_expansion b);
int nl_expansion_sign(nl_expansion a);

#endif
