#include "algos/proximity/widest.h"

#include <math.h>

void nl_widest_init(nl_widest *widest) {
    nl_board_init(&widest->board);
    nl_triple_init(&widest->centre);
    nl_triple_init(&widest->best);
    mpq_inits(widest->squared_radius, widest->best_squared_radius, NULL);
    widest->rounded = (nearlab_circle){{(double)NAN, (double)NAN}, (double)NAN};
}

void nl_widest_clear(nl_widest *widest) {
    nl_board_clear(&widest->board);
    nl_triple_clear(&widest->centre);
    nl_triple_clear(&widest->best);
    mpq_clears(widest->squared_radius, widest->best_squared_radius, NULL);
}

/* The coordinates of a minus b, over the product of their weights. */
static void subtract(nl_triple *out, const nl_triple *a, const nl_triple *b) {
    mpz_mul(out->x, a->x, b->w);
    mpz_submul(out->x, b->x, a->w);
    mpz_mul(out->y, a->y, b->w);
    mpz_submul(out->y, b->y, a->w);
    mpz_mul(out->w, a->w, b->w);
}

static bool is_better(nl_widest *w) {
    const int order = mpq_cmp(w->squared_radius, w->best_squared_radius);
    if (order != 0 || isnan(w->rounded.radius))
        return order >= 0;
    nl_triple *step = &w->board.first;
    subtract(step, &w->centre, &w->best);
    return (mpz_sgn(step->x) ? mpz_sgn(step->x) : mpz_sgn(step->y)) < 0;
}

/* The radius is left in higher terms, as comparing does not mind. */
void nl_widest_offer(nl_widest *w, nl_point rim) {
    if (mpz_sgn(w->centre.w) == 0) /* only an inexact arithmetic offers this */
        return;
    nl_triple *step = &w->board.first;
    nl_exact_point(&w->board.p, rim);
    subtract(step, &w->centre, &w->board.p);
    mpz_mul(mpq_numref(w->squared_radius), step->x, step->x);
    mpz_addmul(mpq_numref(w->squared_radius), step->y, step->y);
    mpz_mul(mpq_denref(w->squared_radius), step->w, step->w);
    if (!is_better(w))
        return;
    mpq_swap(w->squared_radius, w->best_squared_radius);
    nl_triple_copy(&w->best, &w->centre);
    w->rounded.centre = nl_rounded(&w->board, &w->best);
    mpfr_set_q(w->board.rounded, w->best_squared_radius, MPFR_RNDN);
    mpfr_sqrt(w->board.rounded, w->board.rounded, MPFR_RNDN);
    w->rounded.radius = mpfr_get_d(w->board.rounded, MPFR_RNDN);
}
