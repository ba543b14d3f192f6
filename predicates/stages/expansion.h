/* Expansions: exact values as sums of doubles that do not overlap, smallest first. The methods are
 * those of Shewchuk's paper, and assume that nothing overflows or underflows. */
#ifndef PREDICATES_STAGES_EXPANSION_H
#define PREDICATES_STAGES_EXPANSION_H

#include "predicates/catalog.h"
#include "predicates/stages/error_free.h"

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

/* Adds a double to an expansion without zeros, in place. Returns its new length, which is at most
 * one more. */
NL_INLINE int nl_grow_expansion(double *parts, int length, double term) {
    int kept = 0;
    for (int i = 0; i < length; i++) {
        const nl_head_tail total = nl_two_sum(term, parts[i]);
        term = total.head;
        parts[kept] = total.tail;
        kept += total.tail != 0;
    }
    parts[kept] = term;
    return kept + (term != 0);
}

#endif
