#include "predicates/constructions/homogeneous.h"

#include <math.h>

void nl_homogeneous_init(nl_homogeneous *vector) {
    mpz_inits(vector->x, vector->y, vector->w, NULL);
}

void nl_homogeneous_clear(nl_homogeneous *vector) {
    mpz_clears(vector->x, vector->y, vector->w, NULL);
}

void nl_homogeneous_copy(nl_homogeneous *to, const nl_homogeneous *from) {
    mpz_set(to->x, from->x);
    mpz_set(to->y, from->y);
    mpz_set(to->w, from->w);
}

static void for_each_vector(nl_scratch *scratch, void (*act)(nl_homogeneous *)) {
    act(&scratch->first);
    act(&scratch->second);
    act(&scratch->p);
    act(&scratch->q);
}

void nl_scratch_init(nl_scratch *scratch) {
    for_each_vector(scratch, nl_homogeneous_init);
    mpz_init(scratch->rest);
}

void nl_scratch_clear(nl_scratch *scratch) {
    for_each_vector(scratch, nl_homogeneous_clear);
    mpz_clear(scratch->rest);
}

/* How many binary places make both coordinates whole. */
static int places_for(nl_point p) {
    int x_exponent, y_exponent;
    frexp(p.x, &x_exponent);
    frexp(p.y, &y_exponent);
    return nl_larger(0, DBL_MANT_DIG + nl_larger(-x_exponent, -y_exponent));
}

static void set_shifted(mpz_t whole, double value, int places) {
    int exponent;
    mpz_set_d(whole, ldexp(frexp(value, &exponent), DBL_MANT_DIG));
    mpz_mul_2exp(whole, whole, (mp_bitcnt_t)((long)exponent - DBL_MANT_DIG + places));
}

static void set_point(nl_homogeneous *point, nl_point p, int places) {
    set_shifted(point->x, p.x, places);
    set_shifted(point->y, p.y, places);
    mpz_set_ui(point->w, 0);
    mpz_setbit(point->w, (mp_bitcnt_t)places);
}

void nl_exact_point(nl_homogeneous *point, nl_point p) {
    set_point(point, p, places_for(p));
}

void nl_bisector(nl_scratch *scratch, nl_homogeneous *line, nl_point p, nl_point q) {
    const int places = nl_larger(places_for(p), places_for(q));
    set_point(&scratch->p, p, places);
    set_point(&scratch->q, q, places);
    mpz_sub(line->x, scratch->p.x, scratch->q.x);
    mpz_sub(line->y, scratch->p.y, scratch->q.y);
    mpz_add(scratch->p.x, scratch->p.x, scratch->q.x);
    mpz_add(scratch->p.y, scratch->p.y, scratch->q.y);
    mpz_mul(line->w, line->x, scratch->p.x);
    mpz_addmul(line->w, line->y, scratch->p.y);
    mpz_neg(line->w, line->w);
    mpz_mul_2exp(line->x, line->x, (mp_bitcnt_t)places + 1);
    mpz_mul_2exp(line->y, line->y, (mp_bitcnt_t)places + 1);
}

/* The line through two points, or the point on two lines. */
static void cross_product(nl_homogeneous *out, const nl_homogeneous *a, const nl_homogeneous *b) {
    mpz_mul(out->x, a->y, b->w);
    mpz_submul(out->x, a->w, b->y);
    mpz_mul(out->y, a->w, b->x);
    mpz_submul(out->y, a->x, b->w);
    mpz_mul(out->w, a->x, b->y);
    mpz_submul(out->w, a->y, b->x);
}

void nl_line_through(nl_scratch *scratch, nl_homogeneous *line, nl_point p, nl_point q) {
    nl_exact_point(&scratch->p, p);
    nl_exact_point(&scratch->q, q);
    cross_product(line, &scratch->p, &scratch->q);
}

void nl_side_of(mpz_t side, const nl_homogeneous *line, const nl_homogeneous *point) {
    mpz_mul(side, line->x, point->x);
    mpz_addmul(side, line->y, point->y);
    mpz_addmul(side, line->w, point->w);
}

static void meet(const nl_scratch *scratch, nl_homogeneous *point) {
    cross_product(point, &scratch->first, &scratch->second);
    if (mpz_sgn(point->w) < 0) {
        mpz_neg(point->x, point->x);
        mpz_neg(point->y, point->y);
        mpz_neg(point->w, point->w);
    }
}

void nl_circumcentre(nl_scratch *scratch, nl_homogeneous *centre, nl_point a, nl_point b,
                     nl_point c) {
    nl_bisector(scratch, &scratch->first, a, b);
    nl_bisector(scratch, &scratch->second, a, c);
    meet(scratch, centre);
}

void nl_bisector_crossing(nl_scratch *scratch, nl_homogeneous *point, nl_point p, nl_point q,
                          nl_point a, nl_point b) {
    nl_bisector(scratch, &scratch->first, p, q);
    nl_line_through(scratch, &scratch->second, a, b);
    meet(scratch, point);
}

void nl_line_crossing(nl_scratch *scratch, nl_homogeneous *point, nl_crossing lines) {
    nl_line_through(scratch, &scratch->first, lines.a, lines.b);
    nl_line_through(scratch, &scratch->second, lines.c, lines.d);
    meet(scratch, point);
}

void nl_move_onto_line(nl_scratch *scratch, nl_homogeneous *point, nl_point a, nl_point b) {
    nl_line_through(scratch, &scratch->first, a, b);
    mpz_set(scratch->second.x, point->w);
    mpz_set_ui(scratch->second.y, 0);
    mpz_neg(scratch->second.w, point->x);
    meet(scratch, point);
}

/* The double nearest to whole * 2^exponent, ties to even. `whole` has 58 to 63 bits, unless it is
 * 0. If it was cut short, its last bit is set, and then it rounds like the true value. */
static double nearest_double(const mpz_t whole, bool was_cut, long exponent) {
    const long bits = (long)mpz_sizeinbase(whole, 2), finest = DBL_MIN_EXP - DBL_MANT_DIG;
    const long dropped = nl_larger((int)(bits - DBL_MANT_DIG), (int)(finest - exponent));
    if (mpz_sgn(whole) == 0 || dropped > bits)
        return 0;
    const uint64_t value = mpz_get_ui(whole) | was_cut, half = UINT64_C(1) << (dropped - 1);
    const uint64_t kept = value >> dropped, rest = value - (kept << dropped);
    return ldexp((double)(kept + (rest > half || (rest == half && kept % 2))),
                 (int)(exponent + dropped));
}

static long excess_bits(const mpz_t numerator, const mpz_t denominator) {
    return (long)mpz_sizeinbase(numerator, 2) - (long)mpz_sizeinbase(denominator, 2);
}

/* Leaves |numerator| * 2^shift / denominator, rounded down, in p.x. True if that was not exact. */
static bool divide(nl_scratch *scratch, const mpz_t numerator, const mpz_t denominator,
                   long shift) {
    mpz_ptr quotient = scratch->p.x, divisor = scratch->p.y;
    mpz_abs(quotient, numerator);
    if (shift < 0)
        mpz_mul_2exp(divisor, denominator, (mp_bitcnt_t)-shift);
    else
        mpz_mul_2exp(quotient, quotient, (mp_bitcnt_t)shift);
    mpz_tdiv_qr(quotient, scratch->rest, quotient, shift < 0 ? divisor : denominator);
    return mpz_sgn(scratch->rest) != 0;
}

static double quotient_of(nl_scratch *scratch, const mpz_t numerator, const mpz_t denominator) {
    const long shift = 60 - excess_bits(numerator, denominator);
    const bool was_cut = divide(scratch, numerator, denominator, shift);
    return mpz_sgn(numerator) * nearest_double(scratch->p.x, was_cut, -shift) + 0;
}

double nl_rounded_root(nl_scratch *scratch, const mpq_t square) {
    const long shift = 60 - excess_bits(mpq_numref(square), mpq_denref(square)) / 2;
    const bool was_cut = divide(scratch, mpq_numref(square), mpq_denref(square), 2 * shift);
    mpz_sqrtrem(scratch->p.x, scratch->rest, scratch->p.x);
    return nearest_double(scratch->p.x, was_cut || mpz_sgn(scratch->rest) != 0, -shift);
}

nl_point nl_rounded(nl_scratch *scratch, const nl_homogeneous *point) {
    if (mpz_sgn(point->w) == 0)
        return (nl_point){(double)NAN, (double)NAN};
    const double x = quotient_of(scratch, point->x, point->w);
    return (nl_point){x, quotient_of(scratch, point->y, point->w)};
}
