#include "harness/oracle/rational.h"

#include <float.h>
#include <math.h>
#include <string.h>

void rational_init(rational_point *p) {
    mpq_inits(p->at[0], p->at[1], NULL);
}

void rational_clear(rational_point *p) {
    mpq_clears(p->at[0], p->at[1], NULL);
}

void rational_set(rational_point *p, nearlab_point value) {
    mpq_set_d(p->at[0], value.x);
    mpq_set_d(p->at[1], value.y);
}

int rational_compare(const void *left, const void *right) {
    const rational_point *a = left, *b = right;
    const int order = mpq_cmp(a->at[0], b->at[0]);
    return order ? order : mpq_cmp(a->at[1], b->at[1]);
}

/* GMP truncates, so the answer is that or the next double out. */
static double nearest_to(const mpq_t value) {
    const double inner = mpq_get_d(value),
                 outer = nextafter(inner, mpq_sgn(value) < 0 ? -HUGE_VAL : HUGE_VAL);
    if (isinf(outer))
        return inner;
    mpq_t middle, other;
    mpq_inits(middle, other, NULL);
    mpq_set_d(middle, inner);
    mpq_set_d(other, outer);
    mpq_add(middle, middle, other);
    mpq_div_2exp(middle, middle, 1);
    const int order = mpq_cmp(value, middle);
    mpq_clears(middle, other, NULL);
    uint64_t bits;
    memcpy(&bits, &inner, sizeof bits);
    return (order == 0 ? bits % 2 == 1 : (order > 0) == (outer > 0)) ? outer : inner;
}

nearlab_point rational_rounded(const rational_point *p) {
    return (nearlab_point){nearest_to(p->at[0]), nearest_to(p->at[1])};
}

nearlab_box rational_box(const rational_point *p) {
    const nearlab_point cut = {mpq_get_d(p->at[0]), mpq_get_d(p->at[1])};
    return (nearlab_box){{nextafter(cut.x, -DBL_MAX), nextafter(cut.y, -DBL_MAX)},
                         {nextafter(cut.x, DBL_MAX), nextafter(cut.y, DBL_MAX)}};
}

int rational_orient(const rational_point *a, const rational_point *b, const rational_point *c) {
    mpq_t products[2], factor;
    mpq_inits(products[0], products[1], factor, NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(products[axis], b->at[axis], a->at[axis]);
        mpq_sub(factor, c->at[!axis], a->at[!axis]);
        mpq_mul(products[axis], products[axis], factor);
    }
    const int order = mpq_cmp(products[0], products[1]);
    mpq_clears(products[0], products[1], factor, NULL);
    return (order > 0) - (order < 0);
}

void rational_midpoint(rational_point *result, const rational_point *a, const rational_point *b) {
    for (int axis = 0; axis < 2; axis++) {
        mpq_add(result->at[axis], a->at[axis], b->at[axis]);
        mpq_div_2exp(result->at[axis], result->at[axis], 1);
    }
}

void rational_middle_of(rational_point *result, nearlab_point a, nearlab_point b) {
    rational_point end;
    rational_init(&end);
    rational_set(&end, b);
    rational_set(result, a);
    rational_midpoint(result, result, &end);
    rational_clear(&end);
}

void rational_zero_between(rational_point *result, const rational_point *a, const mpq_t at_a,
                           const rational_point *b, const mpq_t at_b) {
    mpq_t share, step;
    mpq_inits(share, step, NULL);
    mpq_sub(share, at_a, at_b);
    mpq_div(share, at_a, share);
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(step, b->at[axis], a->at[axis]);
        mpq_mul(step, step, share);
        mpq_add(result->at[axis], a->at[axis], step);
    }
    mpq_clears(share, step, NULL);
}

void rational_area(mpq_t result, nearlab_point a, nearlab_point b, const rational_point *p) {
    rational_point ends[2];
    for (int i = 0; i < 2; i++) {
        rational_init(&ends[i]);
        rational_set(&ends[i], i ? b : a);
        for (int axis = 0; axis < 2; axis++)
            mpq_sub(ends[i].at[axis], ends[i].at[axis], p->at[axis]);
    }
    mpq_mul(result, ends[0].at[0], ends[1].at[1]);
    mpq_mul(ends[0].at[0], ends[0].at[1], ends[1].at[0]);
    mpq_sub(result, result, ends[0].at[0]);
    rational_clear(&ends[0]);
    rational_clear(&ends[1]);
}

void rational_crossing(rational_point *result, nearlab_point a, nearlab_point b, nearlab_point c,
                       nearlab_point d) {
    rational_point ends[2];
    mpq_t sides[2];
    for (int i = 0; i < 2; i++) {
        rational_init(&ends[i]);
        rational_set(&ends[i], i ? b : a);
        mpq_init(sides[i]);
        rational_area(sides[i], c, d, &ends[i]);
    }
    rational_zero_between(result, &ends[0], sides[0], &ends[1], sides[1]);
    mpq_clears(sides[0], sides[1], NULL);
    rational_clear(&ends[0]);
    rational_clear(&ends[1]);
}

void rational_squared_distance(mpq_t result, const rational_point *p, nearlab_point q) {
    rational_point step;
    rational_init(&step);
    rational_set(&step, q);
    for (int axis = 0; axis < 2; axis++) {
        mpq_sub(step.at[axis], step.at[axis], p->at[axis]);
        mpq_mul(step.at[axis], step.at[axis], step.at[axis]);
    }
    mpq_add(result, step.at[0], step.at[1]);
    rational_clear(&step);
}
