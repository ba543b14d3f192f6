/* A sum that a filter leaves open is enclosed in MPFR, with twice the bits each time. That ends
 * unless the sum is zero, so zero is tested for first, in whole numbers.
 *
 * Call two positive whole numbers alike if their product is a square. They then have the same
 * square-free part, and the root of one is a rational multiple of the root of the other. The roots
 * of different square-free numbers are linearly independent over the rationals: Besicovitch, "On
 * the linear independence of fractional powers of integers". So a sum is zero just if, within each
 * class of alike squares, the multiples cancel. That takes no factoring. */
#include "predicates/root_sums.h"

#include "predicates/filters/path_length.h"

#include <mpfr.h>

enum { FIRST_PRECISION = 128 };

static int lowest_exponent(const nl_leg *legs, size_t count) {
    int lowest = DBL_MAX_EXP;
    for (const nl_leg *leg = legs; leg < legs + count; leg++) {
        const double values[] = {leg->from.x, leg->from.y, leg->to.x, leg->to.y};
        for (int i = 0; i < 4; i++)
            if (values[i] != 0 && ilogb(values[i]) - DBL_MANT_DIG < lowest)
                lowest = ilogb(values[i]) - DBL_MANT_DIG;
    }
    return lowest;
}

static void set_in_units(mpz_t whole, double value, int unit) {
    int exponent;
    mpz_set_d(whole, ldexp(frexp(value, &exponent), DBL_MANT_DIG));
    if (value != 0)
        mpz_mul_2exp(whole, whole, (mp_bitcnt_t)(exponent - DBL_MANT_DIG - unit));
}

/* Returns the exponent of the unit of length, in which the squares are whole. */
static int find_squares(nl_leg *legs, size_t count) {
    const int unit = lowest_exponent(legs, count);
    mpz_t from, to;
    mpz_inits(from, to, NULL);
    for (nl_leg *leg = legs; leg < legs + count; leg++) {
        mpz_inits(leg->square, leg->multiple, NULL);
        for (nl_axis axis = NL_X; axis <= NL_Y; axis++) {
            set_in_units(from, nl_coordinate(leg->from, axis), unit);
            set_in_units(to, nl_coordinate(leg->to, axis), unit);
            mpz_sub(to, to, from);
            mpz_addmul(leg->square, to, to);
        }
    }
    mpz_clears(from, to, NULL);
    return unit;
}

static void release(nl_leg *legs, size_t count) {
    for (nl_leg *leg = legs; leg < legs + count; leg++)
        mpz_clears(leg->square, leg->multiple, NULL);
}

/* Sets `bound` to at most the sum, or to at least the sum. */
static void bound_sum(const nl_leg *legs, size_t count, bool is_upper, mpfr_t bound) {
    const mpfr_rnd_t outward = is_upper ? MPFR_RNDU : MPFR_RNDD;
    const mpfr_rnd_t inward = is_upper ? MPFR_RNDD : MPFR_RNDU;
    mpfr_t root;
    mpfr_init2(root, mpfr_get_prec(bound));
    mpfr_set_zero(bound, 1);
    for (const nl_leg *leg = legs; leg < legs + count; leg++) {
        const mpfr_rnd_t direction = leg->sign > 0 ? outward : inward;
        mpfr_set_z(root, leg->square, direction);
        mpfr_sqrt(root, root, direction);
        (leg->sign > 0 ? mpfr_add : mpfr_sub)(bound, bound, root, outward);
    }
    mpfr_clear(root);
}

/* 0 if these bits do not tell. */
static int sign_with(const nl_leg *legs, size_t count, mpfr_prec_t precision) {
    mpfr_t bound;
    mpfr_init2(bound, precision);
    bound_sum(legs, count, false, bound);
    int sign = mpfr_sgn(bound) > 0;
    if (sign == 0) {
        bound_sum(legs, count, true, bound);
        sign = -(mpfr_sgn(bound) < 0);
    }
    mpfr_clear(bound);
    return sign;
}

/* The root of s is sqrt(s f) / sqrt(f), where f is the first square of its class. A leg whose
 * multiple is not 0 has been counted. */
static bool is_zero_sum(nl_leg *legs, size_t count) {
    mpz_t total, product;
    mpz_inits(total, product, NULL);
    for (nl_leg *first = legs; mpz_sgn(total) == 0 && first < legs + count; first++) {
        if (mpz_sgn(first->multiple) != 0 || mpz_sgn(first->square) == 0)
            continue;
        for (nl_leg *leg = first; leg < legs + count; leg++) {
            if (mpz_sgn(leg->multiple) != 0)
                continue;
            mpz_mul(product, first->square, leg->square);
            if (!mpz_perfect_square_p(product))
                continue;
            mpz_sqrt(leg->multiple, product);
            (leg->sign > 0 ? mpz_add : mpz_sub)(total, total, leg->multiple);
        }
    }
    const bool is_zero = mpz_sgn(total) == 0;
    mpz_clears(total, product, NULL);
    return is_zero;
}

int nl_sign_of_legs(nl_leg *legs, size_t count) {
    const int estimated = nl_estimated_sign_of_legs(legs, count);
    if (estimated != NL_UNSURE)
        return estimated;
    find_squares(legs, count);
    mpfr_prec_t precision = FIRST_PRECISION;
    int sign = sign_with(legs, count, precision);
    if (sign == 0 && !is_zero_sum(legs, count))
        for (precision *= 2; sign == 0; precision *= 2)
            sign = sign_with(legs, count, precision);
    release(legs, count);
    return sign;
}

/* Only a rational sum can lie midway between two doubles. Positive roots cannot cancel, so each is
 * then whole, and enough bits make both bounds exact. */
double nl_rounded_length(nl_leg *legs, size_t count) {
    const int unit = find_squares(legs, count);
    double ends[2] = {0, 1};
    for (mpfr_prec_t precision = FIRST_PRECISION; ends[0] != ends[1]; precision *= 2) {
        mpfr_t bound;
        mpfr_init2(bound, precision);
        for (int is_upper = 0; is_upper < 2; is_upper++) {
            bound_sum(legs, count, is_upper, bound);
            mpfr_mul_2si(bound, bound, unit, MPFR_RNDN);
            ends[is_upper] = fabs(mpfr_get_d(bound, MPFR_RNDN));
        }
        mpfr_clear(bound);
    }
    release(legs, count);
    return ends[0];
}
