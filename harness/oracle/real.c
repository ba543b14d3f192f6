#include "harness/oracle/real.h"

#include "datasets/io/error.h"

#include <math.h>

enum { FIRST_PRECISION = 255, SHARP_BITS = 90 };

/* As an exponent, it stands for zero, and sums of two do not overflow. */
#define NO_EXPONENT (-(1L << 40))

typedef struct real_step step;

void real_begin(real_tape *t) {
    t->count = 0;
    t->root_count = 0;
    t->precision = FIRST_PRECISION;
}

void real_release(real_tape *t) {
    for (; t->ready > 0; t->ready--)
        mpfr_clear(t->steps[t->ready - 1].value);
}

static long larger(long a, long b) {
    return a > b ? a : b;
}

/* Its value is below 2 to this power. */
static long size_of(const step *s) {
    return mpfr_zero_p(s->value) ? NO_EXPONENT : mpfr_get_exp(s->value);
}

static bool is_exactly_zero(const step *s) {
    return s->is_exact && mpfr_zero_p(s->value);
}

static bool is_sharp(const step *s, long bits) {
    return s->is_exact || size_of(s) > s->error + bits;
}

/* Each of these returns whether it has rounded, and sets the error that the operands cause. */

static bool compute_sum(step *s, const step *a, const step *b) {
    s->error = larger(a->error, b->error) + 1;
    s->low = -larger(-a->low, -b->low);
    s->high = larger(a->high, b->high) + 1;
    return (s->operation == REAL_SUM ? mpfr_add : mpfr_sub)(s->value, a->value, b->value,
                                                            MPFR_RNDN);
}

static bool compute_product(step *s, const step *a, const step *b) {
    s->error =
        larger(larger(a->error + size_of(b), b->error + size_of(a)), a->error + b->error) + 2;
    s->low = a->low + b->low;
    s->high = a->high + b->high;
    s->is_exact |= is_exactly_zero(a) || is_exactly_zero(b);
    return mpfr_mul(s->value, a->value, b->value, MPFR_RNDN);
}

/* Two roots differ by their radicands' difference over their sum. */
static bool compute_root(step *s, const step *a) {
    s->low = a->low / 2 - 1;
    s->high = a->high / 2 + 1;
    s->roots |= s->own_root;
    if (!is_sharp(a, 2)) {
        s->error = a->error / 2 + 3;
        mpfr_set_zero(s->value, 1);
        return false;
    }
    const bool has_rounded = mpfr_sqrt(s->value, a->value, MPFR_RNDN);
    s->error = a->is_exact ? NO_EXPONENT : a->error - size_of(s) + 2;
    return has_rounded;
}

static void compute(real_tape *t, step *s) {
    const step *a = &t->steps[s->left], *b = &t->steps[s->right];
    if (mpfr_get_prec(s->value) != t->precision)
        mpfr_set_prec(s->value, t->precision);
    const bool is_given = s->operation == REAL_GIVEN;
    s->is_exact = is_given || (a->is_exact && b->is_exact);
    s->roots = is_given ? 0 : a->roots | b->roots;
    const bool has_rounded = is_given ? mpfr_set_d(s->value, s->given, MPFR_RNDN)
                             : s->operation == REAL_PRODUCT ? compute_product(s, a, b)
                             : s->operation == REAL_ROOT    ? compute_root(s, a)
                                                            : compute_sum(s, a, b);
    s->is_exact &= !has_rounded;
    if (!s->is_exact) {
        s->error = larger(s->error, size_of(s) - t->precision) + 1;
        return;
    }
    s->error = NO_EXPONENT;
    s->roots = 0;
    s->high = size_of(s);
    s->low = mpfr_zero_p(s->value) ? -NO_EXPONENT : s->high - mpfr_min_prec(s->value);
}

static real record(real_tape *t, step added) {
    if (t->count == MOST_REAL_STEPS || t->root_count > MOST_REAL_ROOTS)
        die(EXIT_CANNOT_FINISH, "the oracle's tape of real numbers is full");
    step *s = &t->steps[t->count];
    if (t->count == t->ready) {
        mpfr_init2(s->value, t->precision);
        t->ready++;
    }
    *added.value = *s->value;
    *s = added;
    compute(t, s);
    t->count++;
    return t->count - 1;
}

real real_of(real_tape *t, double value) {
    return record(t, (step){.operation = REAL_GIVEN, .given = value});
}

real real_sum(real_tape *t, real a, real b) {
    return record(t, (step){REAL_SUM, a, b});
}

real real_difference(real_tape *t, real a, real b) {
    return record(t, (step){REAL_DIFFERENCE, a, b});
}

real real_product(real_tape *t, real a, real b) {
    return record(t, (step){REAL_PRODUCT, a, b});
}

/* Each further root doubles the bits that a zero takes, so equal ones are shared. */
real real_root(real_tape *t, real a) {
    for (real known = 0; t->steps[a].is_exact && known < t->count; known++) {
        const step *s = &t->steps[known];
        if (s->operation == REAL_ROOT && t->steps[s->left].is_exact &&
            mpfr_equal_p(t->steps[s->left].value, t->steps[a].value))
            return known;
    }
    t->root_count++;
    return record(t, (step){REAL_ROOT, a, a, .own_root = 1U << t->root_count});
}

static void run_again(real_tape *t) {
    t->precision = 3 * t->precision;
    for (real i = 0; i < t->count; i++)
        compute(t, &t->steps[i]);
}

/* A number is 2^low times an algebraic integer of degree at most 2^k, where k counts its roots, and
 * none of its conjugates exceeds 2^high. Unless it is zero, the product of the integer's conjugates
 * is at least 1. Burnikel, Fleischer, Mehlhorn and Schirra, "A strong and easily computable
 * separation bound for arithmetic expressions involving radicals". */
int real_sign(real_tape *t, real a) {
    const step *s = &t->steps[a];
    for (; !is_sharp(s, 1); run_again(t)) {
        const long others = (1L << __builtin_popcount(s->roots)) - 1;
        if (s->error + 2 < s->low - others * larger(s->high - s->low, 0))
            return 0;
    }
    return mpfr_sgn(s->value);
}

/* Of a number that is not zero. */
static void sharpen(real_tape *t, real a) {
    while (!is_sharp(&t->steps[a], SHARP_BITS))
        run_again(t);
}

/* The quotient times 1 + side * 2^-80, which is beyond its error. */
static void estimate_quotient(real_tape *t, real a, real b, int side, mpfr_t result) {
    MPFR_DECL_INIT(margin, 128);
    sharpen(t, a);
    sharpen(t, b);
    mpfr_div(result, t->steps[a].value, t->steps[b].value, MPFR_RNDN);
    mpfr_abs(margin, result, MPFR_RNDN);
    mpfr_mul_si(margin, margin, side, MPFR_RNDN);
    mpfr_div_2si(margin, margin, 80, MPFR_RNDN);
    mpfr_add(result, result, margin, MPFR_RNDN);
}

long double real_quotient(real_tape *t, real a, real b) {
    MPFR_DECL_INIT(quotient, 128);
    if (real_sign(t, a) == 0)
        return 0;
    estimate_quotient(t, a, b, 0, quotient);
    return mpfr_get_ld(quotient, MPFR_RNDN);
}

double real_rounded_quotient(real_tape *t, real a, real b) {
    MPFR_DECL_INIT(quotient, 128);
    if (real_sign(t, a) == 0)
        return 0;
    estimate_quotient(t, a, b, -1, quotient);
    const double low = mpfr_get_d(quotient, MPFR_RNDN);
    estimate_quotient(t, a, b, 1, quotient);
    const double high = mpfr_get_d(quotient, MPFR_RNDN);
    if (low == high || !isfinite(high - low))
        return low;
    const real both = real_sum(t, real_of(t, low), real_of(t, high));
    const int side = real_sign(t, real_difference(t, real_sum(t, a, a), real_product(t, both, b)));
    const bool is_low_even = fmod(low / (high - low), 2) == 0;
    return side < 0 || (side == 0 && is_low_even) ? low : high;
}
