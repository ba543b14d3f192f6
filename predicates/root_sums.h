/* The lengths of paths, which are sums of square roots. */
#ifndef PREDICATES_ROOT_SUMS_H
#define PREDICATES_ROOT_SUMS_H

#include "predicates/catalog.h"

#include <gmp.h>

/* One step of a path. The two whole numbers are room to work in, and need no initialising. */
typedef struct nl_leg {
    nl_point from, to;
    int sign; /* with which its length counts */
    mpz_t square, multiple;
} nl_leg;

/* The exact sign of the sum. It is quickest for two paths from one point to another, each listed
 * from its end backward, with the last legs of both first. */
int nl_sign_of_legs(nl_leg *legs, size_t count);

/* A sum of lengths that all count positive, rounded to nearest. */
double nl_rounded_length(nl_leg *legs, size_t count);

#endif
