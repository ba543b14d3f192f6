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

/* Room for the parts of one predicate. */
typedef struct parts {
    mpf_t at[4];
} parts;

static int compare_squares(exact *s, parts *v, const nearlab_point *p, nearlab_point from,
                           nearlab_point to) {
    exact_squared_distance(s, v->at[0], p[0], p[1]);
    exact_squared_distance(s, v->at[1], from, to);
    return mpf_cmp(v->at[1], v->at[0]);
}

static int shorter(exact *s, parts *v, const nearlab_point *p) {
    return compare_squares(s, v, p, p[2], p[3]);
}

static int in_radius(exact *s, parts *v, const nearlab_point *p) {
    return compare_squares(s, v, p, (nearlab_point){0, 0}, (nearlab_point){p[2].x, 0});
}

/* Whether the second edge leads away from the first one's line, to its left. */
static int turn(exact *s, parts *v, const nearlab_point *p) {
    exact_area(s, v->at[0], p[0], p[1], p[2]);
    exact_area(s, v->at[1], p[0], p[1], p[3]);
    return mpf_cmp(v->at[1], v->at[0]);
}

/* The radius is the product of the sides over four times the area, and so has the denominator of
 * centre_of. This is the square of its numerator. */
static void multiply_sides(exact *s, const nearlab_point *triple, mpf_t product) {
    mpf_set_ui(product, 1);
    for (int side = 0; side < 3; side++) {
        exact_squared_distance(s, s->lift, triple[side], triple[(side + 1) % 3]);
        mpf_mul(product, product, s->lift);
    }
}

static int wider(exact *s, parts *v, const nearlab_point *p) {
    for (size_t own = 0; own < 2; own++) {
        const nearlab_point *other = p + 3 * (1 - own);
        exact_area(s, v->at[2], other[0], other[1], other[2]);
        mpf_mul(v->at[2], v->at[2], v->at[2]);
        multiply_sides(s, p + 3 * own, v->at[own]);
        mpf_mul(v->at[own], v->at[own], v->at[2]);
    }
    return mpf_cmp(v->at[0], v->at[1]);
}

/* Mirrored and in reverse order, the points give the centre's y over the same denominator. */
static int centre_side(exact *s, parts *v, const nearlab_point *p) {
    const nearlab_point mirrored[] = {{p[2].y, p[2].x}, {p[1].y, p[1].x}, {p[0].y, p[0].x}};
    for (size_t axis = 0; axis < 2; axis++) {
        centre_of(s, axis ? mirrored : p, v->at[axis], v->at[2]);
        mpf_set_d(s->lift, axis ? p[3].y : p[3].x);
        mpf_mul(s->lift, s->lift, v->at[2]);
        mpf_sub(v->at[axis], v->at[axis], s->lift);
        exact_difference(s, s->lift, axis ? p[4].x : p[4].y, axis ? p[3].x : p[3].y);
        mpf_mul(v->at[axis], v->at[axis], s->lift);
    }
    return mpf_cmp(v->at[0], v->at[1]);
}

/* The squared distance of p[0] from the line through the next two, as a fraction. */
static void from_line(exact *s, const nearlab_point *p, mpf_t numerator, mpf_t denominator) {
    exact_area(s, numerator, p[1], p[2], p[0]);
    mpf_mul(numerator, numerator, numerator);
    exact_squared_distance(s, denominator, p[1], p[2]);
}

static int near_line(exact *s, parts *v, const nearlab_point *p) {
    from_line(s, p, v->at[0], v->at[1]);
    mpf_set_d(s->lift, p[3].x);
    mpf_mul(s->lift, s->lift, s->lift);
    mpf_mul(v->at[1], v->at[1], s->lift);
    return mpf_cmp(v->at[1], v->at[0]);
}

static int line_closer(exact *s, parts *v, const nearlab_point *p) {
    from_line(s, p, v->at[0], v->at[1]);
    from_line(s, p + 3, v->at[2], v->at[3]);
    mpf_mul(v->at[0], v->at[0], v->at[3]);
    mpf_mul(v->at[2], v->at[2], v->at[1]);
    return mpf_cmp(v->at[2], v->at[0]);
}

static int line_shorter(exact *s, parts *v, const nearlab_point *p) {
    from_line(s, p, v->at[0], v->at[1]);
    exact_squared_distance(s, v->at[2], p[3], p[4]);
    mpf_mul(v->at[2], v->at[2], v->at[1]);
    return mpf_cmp(v->at[2], v->at[0]);
}

static int event_side(exact *s, parts *v, const nearlab_point *p) {
    centre_of(s, p, v->at[0], v->at[1]);
    mpf_set_d(s->lift, p[3].x);
    mpf_mul(s->lift, s->lift, v->at[1]);
    return mpf_cmp(v->at[0], s->lift);
}

static int event_order(exact *s, parts *v, const nearlab_point *p) {
    centre_of(s, p, v->at[0], v->at[1]);
    centre_of(s, p + 3, v->at[2], v->at[3]);
    mpf_mul(v->at[0], v->at[0], v->at[3]);
    mpf_mul(v->at[2], v->at[2], v->at[1]);
    return mpf_cmp(v->at[0], v->at[2]);
}

static int circle_reach(exact *s, parts *v, const nearlab_point *p) {
    event_side(s, v, p);
    mpf_sub(v->at[0], v->at[0], s->lift);
    mpf_mul(v->at[0], v->at[0], v->at[0]);
    multiply_sides(s, p, v->at[1]);
    return mpf_cmp(v->at[1], v->at[0]);
}

/* The spans overlap in part just if the two radii and the centres' distance along x make a
 * triangle. By Heron's formula, its area is real if the sum of the sides' fourth powers is less
 * than twice that of the products of their squares. */
static int spans_nest(exact *s, parts *v, const nearlab_point *p) {
    event_order(s, v, p);
    mpf_sub(v->at[0], v->at[0], v->at[2]);
    mpf_mul(v->at[0], v->at[0], v->at[0]);
    mpf_mul(v->at[2], v->at[3], v->at[3]);
    multiply_sides(s, p, v->at[3]);
    mpf_mul(v->at[2], v->at[2], v->at[3]);
    multiply_sides(s, p + 3, v->at[3]);
    mpf_mul(v->at[1], v->at[1], v->at[1]);
    mpf_mul(v->at[1], v->at[1], v->at[3]);
    mpf_set_ui(s->total, 0);
    for (size_t i = 0; i < 3; i++) {
        mpf_mul_2exp(s->term, v->at[(i + 1) % 3], 1);
        mpf_sub(s->term, v->at[i], s->term);
        mpf_mul(s->term, s->term, v->at[i]);
        mpf_add(s->total, s->total, s->term);
    }
    return mpf_sgn(s->total);
}

/* The second line parts the first in the ratio of the distances of p[0] and p[1] from it. So a
 * linear function at the crossing is the mean of its values there, with those weights. The two
 * values come in `value` and s->lift. The result is not divided by the sum of the weights. */
static void weigh_at_crossing(exact *s, const nearlab_point *p, mpf_t value, mpf_t weights) {
    exact_area(s, weights, p[3], p[2], p[1]);
    mpf_mul(value, value, weights);
    exact_area(s, s->minor, p[2], p[3], p[0]);
    mpf_add(weights, weights, s->minor);
    mpf_mul(s->lift, s->lift, s->minor);
    mpf_add(value, value, s->lift);
}

static void x_of_crossing(exact *s, const nearlab_point *p, double origin, mpf_t x, mpf_t weights) {
    exact_difference(s, x, p[0].x, origin);
    exact_difference(s, s->lift, p[1].x, origin);
    weigh_at_crossing(s, p, x, weights);
}

static int crossing_x(exact *s, parts *v, const nearlab_point *p) {
    x_of_crossing(s, p, p[4].x, v->at[0], v->at[1]);
    return mpf_sgn(v->at[0]);
}

static int crossing_side(exact *s, parts *v, const nearlab_point *p) {
    exact_area(s, v->at[0], p[4], p[5], p[0]);
    exact_area(s, s->lift, p[4], p[5], p[1]);
    weigh_at_crossing(s, p, v->at[0], v->at[1]);
    return mpf_sgn(v->at[0]);
}

static int crossing_order(exact *s, parts *v, const nearlab_point *p) {
    x_of_crossing(s, p, 0, v->at[0], v->at[1]);
    x_of_crossing(s, p + 4, 0, v->at[2], v->at[3]);
    mpf_mul(v->at[0], v->at[0], v->at[3]);
    mpf_mul(v->at[2], v->at[2], v->at[1]);
    return mpf_cmp(v->at[0], v->at[2]);
}

enum { MOST_ROWS = 5 };

/* Of the rows in the set, from that column on. */
static void expand(mpf_t result, mpf_t (*matrix)[MOST_ROWS], unsigned rows, int column) {
    mpf_set_ui(result, rows == 0);
    mpf_t minor;
    mpf_init2(minor, EXACT_BITS);
    bool is_added = true;
    for (unsigned left = rows; left; left &= left - 1, is_added = !is_added) {
        const int row = __builtin_ctz(left);
        expand(minor, matrix, rows & ~(1U << row), column + 1);
        mpf_mul(minor, minor, matrix[row][column]);
        (is_added ? mpf_add : mpf_sub)(result, result, minor);
    }
    mpf_clear(minor);
}

/* The determinant with a row for each point: its coordinates, if there is room its squared distance
 * from the origin less its weight, and 1. The weights follow the points, if they have any. */
static int homogeneous_sign(exact *s, const nearlab_point *operands, int dimension, int size,
                            bool has_weights) {
    const double *at = (const double *)operands;
    mpf_t matrix[MOST_ROWS][MOST_ROWS];
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++)
            mpf_init2(matrix[row][column], EXACT_BITS);
        mpf_set_d(matrix[row][dimension], has_weights ? -at[size * dimension + row] : 0);
        for (int axis = 0; axis < dimension; axis++) {
            mpf_set_d(matrix[row][axis], at[row * dimension + axis]);
            mpf_mul(s->term, matrix[row][axis], matrix[row][axis]);
            mpf_add(matrix[row][dimension], matrix[row][dimension], s->term);
        }
        mpf_set_ui(matrix[row][size - 1], 1);
    }
    expand(s->total, matrix, (1U << size) - 1, 0);
    for (int i = 0; i < size * size; i++)
        mpf_clear(matrix[i / size][i % size]);
    return mpf_sgn(s->total);
}

static int orient3d(exact *s, parts *v, const nearlab_point *p) {
    return homogeneous_sign(s, p, 3, 4, false);
}

static int insphere(exact *s, parts *v, const nearlab_point *p) {
    return homogeneous_sign(s, p, 3, 5, false);
}

static int power(exact *s, parts *v, const nearlab_point *p) {
    return homogeneous_sign(s, p, 2, 4, true);
}

int exact_sign(exact *s, const char *predicate, const nearlab_point *p) {
    static const struct {
        const char *name;
        int (*order)(exact *, parts *, const nearlab_point *);
    } others[] = {{"event-side", event_side},
                  {"event-order", event_order},
                  {"shorter", shorter},
                  {"in-radius", in_radius},
                  {"turn", turn},
                  {"wider", wider},
                  {"centre-side", centre_side},
                  {"near-line", near_line},
                  {"circle-reach", circle_reach},
                  {"spans-nest", spans_nest},
                  {"crossing-x", crossing_x},
                  {"crossing-side", crossing_side},
                  {"crossing-order", crossing_order},
                  {"orient3d", orient3d},
                  {"insphere", insphere},
                  {"power", power},
                  {"line-closer", line_closer},
                  {"line-shorter", line_shorter}};
    if (is_same(predicate, "orient"))
        return exact_orient(s, p[0], p[1], p[2]);
    if (is_same(predicate, "incircle"))
        return exact_incircle(s, p[0], p[1], p[2], p[3]);
    if (is_same(predicate, "closer"))
        return exact_closer(s, p[0], p[1], p[2]);
    size_t i = 0;
    while (!is_same(predicate, others[i].name))
        if (++i == COUNT_OF(others))
            die(EXIT_CANNOT_FINISH, "the oracle does not know the predicate %s", predicate);
    parts v;
    for (size_t part = 0; part < COUNT_OF(v.at); part++)
        mpf_init2(v.at[part], EXACT_BITS);
    const int order = others[i].order(s, &v, p);
    for (size_t part = 0; part < COUNT_OF(v.at); part++)
        mpf_clear(v.at[part]);
    return (order > 0) - (order < 0);
}
