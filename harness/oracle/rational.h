/* Points with rational coordinates. */
#ifndef HARNESS_ORACLE_RATIONAL_H
#define HARNESS_ORACLE_RATIONAL_H

#include <gmp.h>
#include <nearlab.h>
#include <stdbool.h>

typedef struct rational_point {
    mpq_t at[2];
} rational_point;

void rational_init(rational_point *p);
void rational_clear(rational_point *p);
void rational_set(rational_point *p, nearlab_point value);
/* By (x, y). */
int rational_compare(const void *left, const void *right);
/* To the nearest doubles, ties to even. */
nearlab_point rational_rounded(const rational_point *p);
/* A small box that holds the point, which must lie within the range of doubles. */
nearlab_box rational_box(const rational_point *p);
int rational_orient(const rational_point *a, const rational_point *b, const rational_point *c);
void rational_squared_distance(mpq_t result, const rational_point *p, nearlab_point q);
void rational_midpoint(rational_point *result, const rational_point *a, const rational_point *b);
void rational_middle_of(rational_point *result, nearlab_point a, nearlab_point b);
/* The point between a and b at which a linear function is 0, given its two different values there.
 */
void rational_zero_between(rational_point *result, const rational_point *a, const mpq_t at_a,
                           const rational_point *b, const mpq_t at_b);
/* Twice the signed area of a, b and p. */
void rational_area(mpq_t result, nearlab_point a, nearlab_point b, const rational_point *p);
/* Of the line through a and b with that through c and d, which is not parallel. */
void rational_crossing(rational_point *result, nearlab_point a, nearlab_point b, nearlab_point c,
                       nearlab_point d);

#endif
