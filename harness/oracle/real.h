/* Numbers made of doubles by +, -, * and square roots, whose signs are found exactly.
 *
 * Each is a step on a tape, with a value in MPFR and a bound on its error. Where that does not tell
 * the sign, the tape is run again with more bits, until it does or the number is too small to be
 * anything but zero. */
#ifndef HARNESS_ORACLE_REAL_H
#define HARNESS_ORACLE_REAL_H

#include <mpfr.h>
#include <stdbool.h>

enum { MOST_REAL_STEPS = 1024, MOST_REAL_ROOTS = 16 };

/* A position on the tape. */
typedef int real;

typedef struct real_tape {
    int count, ready, root_count;
    mpfr_prec_t precision;
    struct real_step {
        enum { REAL_GIVEN, REAL_SUM, REAL_DIFFERENCE, REAL_PRODUCT, REAL_ROOT } operation;
        real left, right;
        double given;
        mpfr_t value;
        bool is_exact;
        long error;     /* unless it is exact, it is off by at most 2^error */
        long low, high; /* see real_sign */
        unsigned roots; /* a bit for each that it depends on */
        unsigned own_root;
    } steps[MOST_REAL_STEPS];
} real_tape;

/* A tape starts zeroed. This forgets its numbers. */
void real_begin(real_tape *t);
void real_release(real_tape *t);

real real_of(real_tape *t, double value);
real real_sum(real_tape *t, real a, real b);
real real_difference(real_tape *t, real a, real b);
real real_product(real_tape *t, real a, real b);
/* It must not be negative. */
real real_root(real_tape *t, real a);

int real_sign(real_tape *t, real a);
/* The divisor must be positive. The first is rounded to nearest, and the second within a few units.
 */
double real_rounded_quotient(real_tape *t, real a, real b);
long double real_quotient(real_tape *t, real a, real b);

#endif
