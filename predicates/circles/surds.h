/* Exact numbers with square roots.
 *
 * A number of level 0 is whole. One of level k is a + b sqrt(r), where a, b and the k-th radicand r
 * have lower levels. So it is 2^k whole numbers: those of a, and then those of b. A power of two
 * scales them all. */
#ifndef PREDICATES_CIRCLES_SURDS_H
#define PREDICATES_CIRCLES_SURDS_H

#include <gmp.h>

/* A construction and a test each have at most so many steps, and at most so many roots together. A
 * step takes one number, and a sign's work less than another formula would. */
enum { NL_MOST_CIRCLE_STEPS = 96, NL_MOST_LEVELS = 3 };
enum { NL_SURD_REGISTERS = 3 * NL_MOST_CIRCLE_STEPS << NL_MOST_LEVELS };

typedef struct nl_surd {
    mpz_t *wholes;
    int level;
    long exponent;
} nl_surd;

/* It starts with `ready` at 0. Numbers live until `used` is set back. */
typedef struct nl_surd_field {
    int ready, used, level;
    nl_surd radicands[NL_MOST_LEVELS + 1]; /* by level; their exponents do not count */
    mpz_t registers[NL_SURD_REGISTERS];
} nl_surd_field;

/* Forgets all numbers. */
void nl_surds_begin(nl_surd_field *f);
void nl_surds_release(nl_surd_field *f);

nl_surd nl_surd_of(nl_surd_field *f, double value);
/* a + sign * b. */
nl_surd nl_surd_sum(nl_surd_field *f, nl_surd a, int sign, nl_surd b);
nl_surd nl_surd_product(nl_surd_field *f, nl_surd a, nl_surd b);
/* It must not be negative. */
nl_surd nl_surd_root(nl_surd_field *f, nl_surd a);
int nl_surd_sign(nl_surd_field *f, nl_surd a);

#endif
