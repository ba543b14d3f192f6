#include "algos/proximity/construct.h"

#include <math.h>

void nl_triple_init(nl_triple *triple) {
    mpz_inits(triple->x, triple->y, triple->w, NULL);
}

void nl_triple_clear(nl_triple *triple) {
    mpz_clears(triple->x, triple->y, triple->w, NULL);
}

void nl_triple_copy(nl_triple *to, const nl_triple *from) {
    mpz_set(to->x, from->x);
    mpz_set(to->y, from->y);
    mpz_set(to->w, from->w);
}

static void for_triples(nl_drawing_board *board, void (*act)(nl_triple *)) {
    act(&board->first);
    act(&board->second);
    act(&board->p);
    act(&board->q);
}

void nl_board_init(nl_drawing_board *board) {
    for_triples(board, nl_triple_init);
    mpz_init(board->rest);
    mpfr_init2(board->rounded, 128);
}

void nl_board_clear(nl_drawing_board *board) {
    for_triples(board, nl_triple_clear);
    mpz_clear(board->rest);
    mpfr_clear(board->rounded);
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

static void set_point(nl_triple *point, nl_point p, int places) {
    set_shifted(point->x, p.x, places);
    set_shifted(point->y, p.y, places);
    mpz_set_ui(point->w, 0);
    mpz_setbit(point->w, (mp_bitcnt_t)places);
}

void nl_exact_point(nl_triple *point, nl_point p) {
    set_point(point, p, places_for(p));
}

void nl_bisector(nl_drawing_board *board, nl_triple *line, nl_point p, nl_point q) {
    const int places = nl_larger(places_for(p), places_for(q));
    set_point(&board->p, p, places);
    set_point(&board->q, q, places);
    mpz_sub(line->x, board->p.x, board->q.x);
    mpz_sub(line->y, board->p.y, board->q.y);
    mpz_add(board->p.x, board->p.x, board->q.x);
    mpz_add(board->p.y, board->p.y, board->q.y);
    mpz_mul(line->w, line->x, board->p.x);
    mpz_addmul(line->w, line->y, board->p.y);
    mpz_neg(line->w, line->w);
    mpz_mul_2exp(line->x, line->x, (mp_bitcnt_t)places + 1);
    mpz_mul_2exp(line->y, line->y, (mp_bitcnt_t)places + 1);
}

/* The line through two points, or the point on two lines. */
static void cross_product(nl_triple *out, const nl_triple *a, const nl_triple *b) {
    mpz_mul(out->x, a->y, b->w);
    mpz_submul(out->x, a->w, b->y);
    mpz_mul(out->y, a->w, b->x);
    mpz_submul(out->y, a->x, b->w);
    mpz_mul(out->w, a->x, b->y);
    mpz_submul(out->w, a->y, b->x);
}

void nl_line_through(nl_drawing_board *board, nl_triple *line, nl_point p, nl_point q) {
    nl_exact_point(&board->p, p);
    nl_exact_point(&board->q, q);
    cross_product(line, &board->p, &board->q);
}

void nl_side_of(mpz_t side, const nl_triple *line, const nl_triple *point) {
    mpz_mul(side, line->x, point->x);
    mpz_addmul(side, line->y, point->y);
    mpz_addmul(side, line->w, point->w);
}

static void meet(const nl_drawing_board *board, nl_triple *point) {
    cross_product(point, &board->first, &board->second);
    if (mpz_sgn(point->w) < 0) {
        mpz_neg(point->x, point->x);
        mpz_neg(point->y, point->y);
        mpz_neg(point->w, point->w);
    }
}

void nl_circumcentre(nl_drawing_board *board, nl_triple *centre, nl_point a, nl_point b,
                     nl_point c) {
    nl_bisector(board, &board->first, a, b);
    nl_bisector(board, &board->second, a, c);
    meet(board, centre);
}

void nl_crossing(nl_drawing_board *board, nl_triple *point, nl_point p, nl_point q, nl_point a,
                 nl_point b) {
    nl_bisector(board, &board->first, p, q);
    nl_line_through(board, &board->second, a, b);
    meet(board, point);
}

/* A quotient of 60 bits that is made odd if it is inexact rounds like the true one, subnormals too.
 */
static double quotient_of(nl_drawing_board *board, const mpz_t numerator, const mpz_t denominator) {
    mpz_ptr quotient = board->p.x, divisor = board->p.y;
    const long shift =
        60 + (long)mpz_sizeinbase(denominator, 2) - (long)mpz_sizeinbase(numerator, 2);
    mpz_abs(quotient, numerator);
    mpz_mul_2exp(quotient, quotient, shift > 0 ? (mp_bitcnt_t)shift : 0);
    mpz_mul_2exp(divisor, denominator, shift < 0 ? (mp_bitcnt_t)-shift : 0);
    mpz_tdiv_qr(quotient, board->rest, quotient, divisor);
    if (mpz_sgn(board->rest) != 0)
        mpz_setbit(quotient, 0);
    mpfr_set_z_2exp(board->rounded, quotient, -shift, MPFR_RNDN);
    return mpz_sgn(numerator) * mpfr_get_d(board->rounded, MPFR_RNDN) + 0;
}

nl_point nl_rounded(nl_drawing_board *board, const nl_triple *point) {
    if (mpz_sgn(point->w) == 0)
        return (nl_point){(double)NAN, (double)NAN};
    const double x = quotient_of(board, point->x, point->w);
    return (nl_point){x, quotient_of(board, point->y, point->w)};
}
