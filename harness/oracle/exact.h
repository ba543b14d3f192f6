/* The oracle's arithmetic: GMP floats too wide ever to round. */
#ifndef HARNESS_ORACLE_EXACT_H
#define HARNESS_ORACLE_EXACT_H

#include "nearlab.h"

#include <gmp.h>
#include <stdbool.h>

/* A difference of doubles spans at most 2,099 bits, so this holds any product of twenty. GMP works
 * only on the limbs in use, so the width costs nothing. */
enum { EXACT_BITS = 43008 };

typedef struct exact {
    mpf_t dx, dy, term, total, lift, minor;
} exact;

void exact_init(exact *scratch);
void exact_clear(exact *scratch);

void exact_difference(exact *scratch, mpf_t result, double u, double v);
void exact_squared_distance(exact *scratch, mpf_t result, nearlab_point a, nearlab_point b);

/* Twice the signed area. */
void exact_area(exact *scratch, mpf_t result, nearlab_point a, nearlab_point b, nearlab_point c);

/* The signs are those of nearlab_orient, nearlab_incircle and nearlab_closer. */
int exact_orient(exact *scratch, nearlab_point a, nearlab_point b, nearlab_point c);
int exact_incircle(exact *scratch, nearlab_point a, nearlab_point b, nearlab_point c,
                   nearlab_point d);
int exact_closer(exact *scratch, nearlab_point p, nearlab_point a, nearlab_point b);

/* Any predicate of the library, by name. */
int exact_sign(exact *scratch, const char *predicate, const nearlab_point *operands);

/* Whether `distance` is within two units in the last place of the root of `squared`. */
bool exact_is_near_root(exact *scratch, const mpf_t squared, double distance);

#endif
