#include "harness/oracle/exact.h"

#include <float.h>
#include <math.h>

void exact_init(exact *s) {
    mpf_ptr all[] = {s->dx, s->dy, s->term, s->total, s->lift, s->minor};
    for (size_t i = 0; i < sizeof all / sizeof(mpf_ptr); i++)
        mpf_init2(all[i], EXACT_BITS);
}

void exact_clear(exact *s) {
    mpf_clears(s->dx, s->dy, s->term, s->total, s->lift, s->minor, NULL);
}

void exact_difference(exact *s, mpf_t result, double u, double v) {
    mpf_set_d(result, u);
    mpf_set_d(s->term, v);
    mpf_sub(result, result, s->term);
}

void exact_squared_distance(exact *s, mpf_t result, nearlab_point a, nearlab_point b) {
    exact_difference(s, s->dx, a.x, b.x);
    exact_difference(s, s->dy, a.y, b.y);
    mpf_mul(result, s->dx, s->dx);
    mpf_mul(s->term, s->dy, s->dy);
    mpf_add(result, result, s->term);
}

void exact_area(exact *s, mpf_t result, nearlab_point a, nearlab_point b, nearlab_point c) {
    exact_difference(s, s->dx, b.x, a.x);
    exact_difference(s, s->dy, c.y, a.y);
    mpf_mul(result, s->dx, s->dy);
    exact_difference(s, s->dx, c.x, a.x);
    exact_difference(s, s->dy, b.y, a.y);
    mpf_mul(s->term, s->dx, s->dy);
    mpf_sub(result, result, s->term);
}

int exact_orient(exact *s, nearlab_point a, nearlab_point b, nearlab_point c) {
    exact_area(s, s->total, a, b, c);
    return mpf_sgn(s->total);
}

int exact_incircle(exact *s, nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d) {
    const nearlab_point corners[] = {a, b, c, a, b};
    mpf_set_ui(s->total, 0);
    for (int i = 0; i < 3; i++) {
        exact_squared_distance(s, s->lift, corners[i], d);
        exact_area(s, s->minor, d, corners[i + 1], corners[i + 2]);
        mpf_mul(s->term, s->lift, s->minor);
        mpf_add(s->total, s->total, s->term);
    }
    return mpf_sgn(s->total);
}

int exact_closer(exact *s, nearlab_point p, nearlab_point a, nearlab_point b) {
    exact_squared_distance(s, s->lift, p, a);
    exact_squared_distance(s, s->total, p, b);
    const int order = mpf_cmp(s->total, s->lift);
    return (order > 0) - (order < 0);
}

/* That of `dx`. */
static int compare_square(exact *s, const mpf_t squared) {
    mpf_mul(s->term, s->dx, s->dx);
    return mpf_cmp(s->term, squared);
}

/* Past the largest double the steps go on at the same size. */
bool exact_is_near_root(exact *s, const mpf_t squared, double distance) {
    if (!(distance >= 0))
        return false;
    mpf_set_d(s->dx, nextafter(nextafter(distance, 0), 0));
    if (compare_square(s, squared) > 0 || isinf(distance))
        return compare_square(s, squared) <= 0;
    const double high = nextafter(nextafter(distance, HUGE_VAL), HUGE_VAL);
    if (isinf(high))
        exact_difference(s, s->dx, distance, -0x1p972);
    else
        mpf_set_d(s->dx, high);
    return compare_square(s, squared) >= 0;
}
