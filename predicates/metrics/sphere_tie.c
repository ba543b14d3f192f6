/* An exact test for equal distances on the sphere, whatever their cause.
 *
 * For latitudes a and b, and longitudes d apart, four times the cosine of the distance is
 *
 *     2 cos(a - b) - 2 cos(a + b) + cos(a - b + d) + cos(a - b - d) + cos(a + b + d)
 *                                                                   + cos(a + b - d).
 *
 * With 2 cos t = e^it + e^-it, the difference of two such sums is one of 24 roots of unity with
 * whole coefficients. Each angle is w + f degrees, with w whole and f = j / 2^k in [0, 1). As 360
 * is even, adjoining the root of 1 / 2^k degree to that of 1 degree, z, is an extension of degree
 * 2^k, and the roots of the fractions f are a basis of it. So the sum is 0 just if, for each f, the
 * polynomial in z of the terms with that f is. And that is so just if the 360th cyclotomic
 * polynomial divides it.
 *
 * Washington, "Introduction to cyclotomic fields", chapter 2. */
#include "predicates/metrics/stages.h"

enum { TURN = 360, ROOTS_PER_PAIR = 12, ROOTS = 2 * ROOTS_PER_PAIR };

typedef struct root {
    mpq_t fraction;
    unsigned long whole; /* below TURN */
    int coefficient;
} root;

static void add_times(mpq_t total, int times, double value, mpq_t scratch) {
    mpq_set_d(scratch, times * value);
    mpq_add(total, total, scratch);
}

static void list_roots(root *roots, const nl_point pair[2], int sign) {
    static const struct {
        int b, d, coefficient;
    } cosines[] = {{-1, 0, 2}, {1, 0, -2}, {-1, 1, 1}, {-1, -1, 1}, {1, 1, 1}, {1, -1, 1}};
    mpq_t scratch;
    mpz_t whole;
    mpq_init(scratch);
    mpz_init(whole);
    for (int i = 0; i < ROOTS_PER_PAIR; i++) {
        const int direction = i % 2 ? 1 : -1, d = direction * cosines[i / 2].d;
        mpq_ptr angle = roots[i].fraction;
        mpq_init(angle);
        add_times(angle, direction, pair[0].y, scratch);
        add_times(angle, direction * cosines[i / 2].b, pair[1].y, scratch);
        add_times(angle, d, pair[0].x, scratch);
        add_times(angle, -d, pair[1].x, scratch);
        mpz_fdiv_qr(whole, mpq_numref(angle), mpq_numref(angle), mpq_denref(angle));
        roots[i].whole = mpz_fdiv_ui(whole, TURN);
        roots[i].coefficient = sign * cosines[i / 2].coefficient;
    }
    mpq_clear(scratch);
    mpz_clear(whole);
}

/* Whether z^96 + z^84 - z^60 - z^48 - z^36 + z^12 + 1 divides the polynomial, which it spoils. */
static bool vanishes(int polynomial[TURN]) {
    enum { DEGREE = 96, STEP = 12 };
    static const int divisor[] = {1, 1, 0, -1, -1, -1, 0, 1, 1};
    for (int top = TURN - 1; top >= DEGREE; top--)
        for (int i = 0, times = polynomial[top]; times != 0 && i <= DEGREE / STEP; i++)
            polynomial[top - STEP * i] -= times * divisor[i];
    for (int i = 0; i < DEGREE; i++)
        if (polynomial[i] != 0)
            return false;
    return true;
}

bool nl_is_tie_on_sphere(const nl_distances *pairs) {
    root roots[ROOTS];
    list_roots(roots, pairs->first, 1);
    list_roots(roots + ROOTS_PER_PAIR, pairs->second, -1);
    bool is_tie = true;
    for (const root *first = roots; is_tie && first < roots + ROOTS; first++) {
        if (first->coefficient == 0)
            continue;
        int polynomial[TURN] = {0};
        for (root *other = roots; other < roots + ROOTS; other++) {
            if (mpq_equal(other->fraction, first->fraction)) {
                polynomial[other->whole] += other->coefficient;
                other->coefficient = 0;
            }
        }
        is_tie = vanishes(polynomial);
    }
    for (int i = 0; i < ROOTS; i++)
        mpq_clear(roots[i].fraction);
    return is_tie;
}
