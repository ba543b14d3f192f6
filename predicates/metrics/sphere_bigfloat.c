/* The exact stage on the sphere: both haversines in MPFR, with twice the bits until they part.
 *
 * Why it ends. Two different numbers part at some precision, so only a tie could keep it going.
 * Between two pairs, sphere_tie.c decides that exactly. Against a radius there is none but at 0:
 * the cosine of a pair's angle is algebraic, since doubles are rational numbers of degrees, while
 * the radius is a rational number of radians, whose cosine is transcendental (Lindemann, "Ueber die
 * Zahl pi"). No useful bound is known on the bits that it may take. */
#include "predicates/metrics/stages.h"

/* SUM_BITS holds any sum of a few doubles exactly. */
enum { FIRST_BITS = 96, SUM_BITS = 2112 };

/* Within 4 roundings: up to a right angle, the sine does not enlarge a relative error. */
static void set_sine(mpfr_t sine, const mpfr_t angle, unsigned long half_turn) {
    mpfr_const_pi(sine, MPFR_RNDN);
    mpfr_mul(sine, sine, angle, MPFR_RNDN);
    mpfr_div_ui(sine, sine, half_turn, MPFR_RNDN);
    mpfr_sin(sine, sine, MPFR_RNDN);
}

/* Exact, and at most 180. */
static void set_angle(mpfr_t angle, double from, double to) {
    mpfr_set_d(angle, nl_max(from, to), MPFR_RNDN);
    mpfr_sub_d(angle, angle, nl_min(from, to), MPFR_RNDN);
    if (mpfr_cmp_ui(angle, 180) > 0)
        mpfr_ui_sub(angle, 360, angle, MPFR_RNDN);
}

/* Within 20 roundings, as no term is negative. */
static void set_haversine(mpfr_t haversine, const nl_point pair[2]) {
    mpfr_t angle, factor;
    mpfr_init2(angle, SUM_BITS);
    mpfr_init2(factor, mpfr_get_prec(haversine));
    set_angle(angle, pair[0].x, pair[1].x);
    set_sine(haversine, angle, 360);
    mpfr_sqr(haversine, haversine, MPFR_RNDN);
    for (int i = 0; i < 2; i++) {
        set_angle(angle, fabs(pair[i].y), 90);
        set_sine(factor, angle, 180);
        mpfr_mul(haversine, haversine, factor, MPFR_RNDN);
    }
    set_angle(angle, pair[0].y, pair[1].y);
    set_sine(factor, angle, 360);
    mpfr_fma(haversine, factor, factor, haversine, MPFR_RNDN);
    mpfr_clears(angle, factor, NULL);
}

/* Half of its angle in radians is metres / (2 R), and R is in decimetres. */
static void set_haversine_of_radius(mpfr_t haversine, double metres) {
    mpfr_set_d(haversine, metres, MPFR_RNDN);
    mpfr_mul_ui(haversine, haversine, 5, MPFR_RNDN);
    mpfr_div_ui(haversine, haversine, NL_SPHERE_RADIUS_DECIMETRES, MPFR_RNDN);
    mpfr_sin(haversine, haversine, MPFR_RNDN);
    mpfr_sqr(haversine, haversine, MPFR_RNDN);
}

/* The two errors are less than 2^6 roundings of the larger value. */
static int sign_with(mpfr_prec_t bits, nl_predicate predicate, const nl_distances *d) {
    mpfr_t first, second, gap;
    mpfr_inits2(bits, first, second, gap, NULL);
    set_haversine(first, d->first);
    if (predicate == NL_IN_RADIUS)
        set_haversine_of_radius(second, d->second[0].x);
    else
        set_haversine(second, d->second);
    mpfr_sub(gap, second, first, MPFR_RNDN);
    mpfr_max(first, first, second, MPFR_RNDN);
    mpfr_mul_2si(first, first, 7 - bits, MPFR_RNDN);
    const int sign = mpfr_zero_p(first)            ? 0
                     : mpfr_cmpabs(gap, first) > 0 ? mpfr_sgn(gap)
                                                   : NL_UNSURE;
    mpfr_clears(first, second, gap, NULL);
    return sign;
}

int nl_sphere_bigfloat_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nl_distances d = nl_distances_of(predicate, operands);
    if (predicate == NL_IN_RADIUS && d.second[0].x >= NL_BEYOND_THE_ANTIPODE)
        return 1;
    kernel->has_cached_pi = true;
    int sign = sign_with(FIRST_BITS, predicate, &d);
    if (sign == NL_UNSURE && predicate != NL_IN_RADIUS && nl_is_tie_on_sphere(&d))
        return 0;
    for (mpfr_prec_t bits = FIRST_BITS; sign == NL_UNSURE;)
        sign = sign_with(bits *= 2, predicate, &d);
    return sign;
}
