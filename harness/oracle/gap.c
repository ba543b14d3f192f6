#include "harness/oracle/gap.h"

#include <mpfr.h>

void gap_init(squared_gap *g) {
    mpf_init2(g->numerator, EXACT_BITS);
    mpf_init2(g->denominator, EXACT_BITS);
}

void gap_clear(squared_gap *g) {
    mpf_clears(g->numerator, g->denominator, NULL);
}

/* The foot is on the segment unless the triangle is obtuse at one of its ends. */
void gap_of_segment(exact *x, squared_gap *result, nearlab_point p, const segment *s) {
    exact_squared_distance(x, x->lift, p, s->a);
    exact_squared_distance(x, x->minor, p, s->b);
    exact_squared_distance(x, result->denominator, s->a, s->b);
    mpf_sub(x->total, x->lift, x->minor);
    mpf_abs(x->total, x->total);
    if (mpf_cmp(x->total, result->denominator) >= 0) {
        mpf_set(result->numerator, mpf_cmp(x->lift, x->minor) < 0 ? x->lift : x->minor);
        mpf_set_ui(result->denominator, 1);
        return;
    }
    exact_area(x, x->total, s->a, s->b, p);
    mpf_mul(result->numerator, x->total, x->total);
}

void gap_of_length(squared_gap *result, double length) {
    mpf_set_d(result->denominator, length);
    mpf_mul(result->numerator, result->denominator, result->denominator);
    mpf_set_ui(result->denominator, 1);
}

int gap_compare(exact *x, const squared_gap *first, const squared_gap *second) {
    mpf_mul(x->lift, first->numerator, second->denominator);
    mpf_mul(x->minor, second->numerator, first->denominator);
    return mpf_cmp(x->lift, x->minor);
}

static void set_exactly(mpfr_t result, const mpf_t value) {
    mpfr_init2(result, (mpfr_prec_t)(mpf_size(value) + 1) * GMP_NUMB_BITS);
    mpfr_set_f(result, value, MPFR_RNDN);
}

/* The square of any double fits these bits, so rounding down twice passes none. */
double gap_rounded_down(const squared_gap *g, int halvings) {
    mpfr_t numerator, denominator, value;
    set_exactly(numerator, g->numerator);
    set_exactly(denominator, g->denominator);
    mpfr_init2(value, 128);
    mpfr_div(value, numerator, denominator, MPFR_RNDD);
    mpfr_sqrt(value, value, MPFR_RNDD);
    mpfr_div_2si(value, value, halvings, MPFR_RNDD);
    const double result = mpfr_get_d(value, MPFR_RNDD);
    mpfr_clears(numerator, denominator, value, (mpfr_ptr)NULL);
    return result;
}
