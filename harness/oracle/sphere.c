/* Dot products are refined until they part, once a tie is ruled out.
 *
 * Sines and cosines of rational degrees are sums of roots of unity, and so is the difference of two
 * dot products. As a polynomial in one root x, of an order N whose primes are 2, 3 and 5, it is 0
 * just if its product with (1 - x^(N/2)) (1 - x^(N/3)) (1 - x^(N/5)) is 0 modulo x^N - 1: those
 * factors vanish at every Nth root that is not primitive, and at no other. */
#include "harness/oracle/sphere.h"

#include "datasets/io/arena.h"
#include "harness/oracle/places.h"

#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

enum { FIRST_BITS = 128, TERMS = 2 * 12 * 8 };

static void set_sine_and_cosine(mpfr_t sine, mpfr_t cosine, double degrees, double less) {
    mpfr_t angle;
    mpfr_init2(angle, mpfr_get_prec(sine));
    mpfr_set_d(angle, degrees, MPFR_RNDN);
    mpfr_sub_d(angle, angle, less, MPFR_RNDN);
    mpfr_const_pi(sine, MPFR_RNDN);
    mpfr_mul(angle, angle, sine, MPFR_RNDN);
    mpfr_div_ui(angle, angle, 180, MPFR_RNDN);
    mpfr_sin_cos(sine, cosine, angle, MPFR_RNDN);
    mpfr_clear(angle);
}

/* With p bits it is within 2^(7 - p). */
static void set_dot_product(mpfr_t dot, const nearlab_point pair[2]) {
    mpfr_t sine[2], cosine[2];
    mpfr_inits2(mpfr_get_prec(dot), sine[0], sine[1], cosine[0], cosine[1], NULL);
    set_sine_and_cosine(sine[0], dot, pair[0].x, pair[1].x);
    for (int i = 0; i < 2; i++)
        set_sine_and_cosine(sine[i], cosine[i], pair[i].y, 0);
    mpfr_mul(dot, dot, cosine[0], MPFR_RNDN);
    mpfr_fmma(dot, dot, cosine[1], sine[0], sine[1], MPFR_RNDN);
    mpfr_clears(sine[0], sine[1], cosine[0], cosine[1], NULL);
}

/* The coefficient of e^(i t), for t in whole units of 2^-1074 degrees within one turn. */
typedef struct term {
    mpz_t angle;
    int coefficient;
} term;

static void add_degrees(mpz_t angle, double degrees, mpz_t scratch) {
    int exponent;
    const double fraction = frexp(degrees, &exponent);
    const int shift = exponent > -1021 ? exponent + 1021 : 0;
    mpz_set_d(scratch, ldexp(fraction, exponent + 1074 - shift));
    mpz_mul_2exp(scratch, scratch, (mp_bitcnt_t)shift);
    mpz_add(angle, angle, scratch);
}

/* Eight times the dot product, times the three factors. Each of a, b and d chooses one of the two
 * exponentials in a sine or a cosine, and a d of 0 stands for the product of the sines. */
static term *list_terms(term *next, const nearlab_point pair[2], int sign) {
    mpz_t scratch, turn;
    mpz_inits(scratch, turn, NULL);
    add_degrees(turn, 360, scratch);
    for (int choice = 0; choice < TERMS / 2; choice++, next++) {
        const int factors = choice % 8, a = choice / 8 % 2 ? 1 : -1, b = choice / 16 % 2 ? 1 : -1,
                  d = choice / 32 - 1;
        const double parts[] = {a * pair[0].y, b * pair[1].y, d * pair[0].x, -d * pair[1].x,
                                180 * (factors & 1) + 120 * (factors >> 1 & 1) +
                                    72 * (factors >> 2)};
        mpz_init(next->angle);
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            add_degrees(next->angle, parts[i], scratch);
        mpz_mod(next->angle, next->angle, turn);
        next->coefficient =
            sign * (d ? 1 : -2 * a * b) * (__builtin_parity((unsigned)factors) ? -1 : 1);
    }
    mpz_clears(scratch, turn, NULL);
    return next;
}

static int compare_terms(const void *left, const void *right) {
    return mpz_cmp(((const term *)left)->angle, ((const term *)right)->angle);
}

static bool is_tie(const nearlab_point first[2], const nearlab_point second[2]) {
    term terms[TERMS];
    list_terms(list_terms(terms, first, 1), second, -1);
    qsort(terms, TERMS, sizeof *terms, compare_terms);
    bool cancels = true;
    for (int i = 0, total = 0; i < TERMS; i++) {
        total += terms[i].coefficient;
        cancels &= total == 0 || (i + 1 < TERMS && compare_terms(&terms[i], &terms[i + 1]) == 0);
        mpz_clear(terms[i].angle);
    }
    return cancels;
}

static void set_radians(mpfr_t angle, double metres) {
    mpfr_set_d(angle, metres, MPFR_RNDN);
    mpfr_mul_ui(angle, angle, 10, MPFR_RNDN);
    mpfr_div_ui(angle, angle, 63710088, MPFR_RNDN);
}

/* Against the second pair, or the radius if that is null. 0 if so many bits cannot tell. */
static int compare_with(mpfr_prec_t bits, const nearlab_point first[2], const nearlab_point *second,
                        double metres) {
    mpfr_t dot, other;
    mpfr_inits2(bits, dot, other, NULL);
    set_dot_product(dot, first);
    if (second) {
        set_dot_product(other, second);
    } else {
        set_radians(other, metres);
        mpfr_cos(other, other, MPFR_RNDN);
    }
    mpfr_sub(other, other, dot, MPFR_RNDN);
    const int order = mpfr_zero_p(other) || mpfr_get_exp(other) < 12 - bits ? 0 : mpfr_sgn(other);
    mpfr_clears(dot, other, NULL);
    return order;
}

static bool is_same_pair(const nearlab_point a[2], const nearlab_point b[2]) {
    const int turned = compare_by_xy(a[0], b[0]) != 0;
    return compare_by_xy(a[0], b[turned]) == 0 && compare_by_xy(a[1], b[!turned]) == 0;
}

int sphere_compare(const nearlab_point first[2], const nearlab_point second[2]) {
    if (is_same_pair(first, second))
        return 0;
    int order = compare_with(FIRST_BITS, first, second, 0);
    if (order == 0 && !is_tie(first, second))
        for (mpfr_prec_t bits = FIRST_BITS; order == 0;)
            order = compare_with(bits *= 2, first, second, 0);
    return order;
}

/* A radius other than 0 has a transcendental cosine, and so ties with no pair. */
int sphere_compare_with_radius(const nearlab_point pair[2], double metres) {
    if (metres == 0)
        return compare_by_xy(pair[0], pair[1]) != 0;
    mpfr_t angle, half_turn;
    mpfr_inits2(FIRST_BITS, angle, half_turn, NULL);
    set_radians(angle, metres);
    mpfr_const_pi(half_turn, MPFR_RNDN);
    int order = mpfr_greater_p(angle, half_turn) ? -1 : 0;
    mpfr_clears(angle, half_turn, NULL);
    for (mpfr_prec_t bits = FIRST_BITS; order == 0; bits *= 2)
        order = compare_with(bits, pair, NULL, metres);
    return order;
}

/* Near 0 and 180 degrees the arccosine keeps only half of the bits. */
bool sphere_is_near(const nearlab_point pair[2], double rough, double metres) {
    if (compare_by_xy(pair[0], pair[1]) == 0 || !isfinite(metres))
        return metres == 0;
    mpfr_t angle, given;
    mpfr_inits2(rough > 90 ? 192 : FIRST_BITS + 2 * (long)fmax(0, -log2(fmax(rough, 0x1p-1074))),
                angle, given, NULL);
    set_dot_product(angle, pair);
    if (mpfr_cmpabs_ui(angle, 1) > 0)
        mpfr_set_si(angle, mpfr_sgn(angle), MPFR_RNDN);
    mpfr_acos(angle, angle, MPFR_RNDN);
    mpfr_mul_ui(angle, angle, 63710088, MPFR_RNDN);
    mpfr_div_ui(angle, angle, 10, MPFR_RNDN);
    mpfr_sub_d(given, angle, metres, MPFR_RNDN);
    const bool is_near = metres >= 0 && fabs(mpfr_get_d(given, MPFR_RNDN)) <=
                                            0x1p-46 * mpfr_get_d(angle, MPFR_RNDN) + 0x1p-1050;
    mpfr_clears(angle, given, NULL);
    return is_near;
}
