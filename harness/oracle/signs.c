/* The sign of any predicate, from its meaning and not from the library's polynomial. */
#include "harness/oracle/exact.h"

#include "datasets/io/text.h"

/* The centre of the circle through three points has x = numerator / denominator, by Cramer's rule
 * about the origin. The denominator is positive if the points are clockwise. */
static void centre_of(exact *s, const nearlab_point *triple, mpf_t numerator, mpf_t denominator) {
    mpf_set_ui(numerator, 0);
    for (int i = 0; i < 3; i++) {
        exact_squared_distance(s, s->lift, triple[i], (nearlab_point){0, 0});
        exact_difference(s, s->minor, triple[(i + 2) % 3].y, triple[(i + 1) % 3].y);
        mpf_mul(s->term, s->lift, s->minor);
        mpf_add(numerator, numerator, s->term);
    }
    exact_area(s, denominator, triple[2], triple[1], triple[0]);
    mpf_mul_2exp(denominator, denominator, 1);
}

static int compare_centre(exact *s, const nearlab_point *p, bool with_centre) {
    mpf_t parts[4];
    for (int i = 0; i < 4; i++)
        mpf_init2(parts[i], EXACT_BITS);
    centre_of(s, p, parts[0], parts[1]);
    if (with_centre) {
        centre_of(s, p + 3, parts[2], parts[3]);
    } else {
        mpf_set_d(parts[2], p[3].x);
        mpf_set_ui(parts[3], 1);
    }
    mpf_mul(s->total, parts[0], parts[3]);
    mpf_mul(s->term, parts[2], parts[1]);
    mpf_sub(s->total, s->total, s->term);
    for (int i = 0; i < 4; i++)
        mpf_clear(parts[i]);
    return mpf_sgn(s->total);
}

int exact_sign(exact *s, const char *predicate, const nearlab_point *p) {
    if (is_same(predicate, "orient"))
        return exact_orient(s, p[0], p[1], p[2]);
    if (is_same(predicate, "incircle"))
        return exact_incircle(s, p[0], p[1], p[2], p[3]);
    if (is_same(predicate, "closer"))
        return exact_closer(s, p[0], p[1], p[2]);
    return compare_centre(s, p, is_same(predicate, "event-order"));
}
