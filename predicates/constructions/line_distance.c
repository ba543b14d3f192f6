#include "predicates/constructions/line_distance.h"

#include "predicates/constructions/homogeneous.h"
#include "predicates/filters/scale.h"
#include "predicates/stages/error_free.h"

static double exact_distance(nl_point p, nl_point a, nl_point b) {
    nl_scratch scratch;
    nl_homogeneous line, point;
    mpq_t square;
    nl_scratch_init(&scratch);
    nl_homogeneous_init(&line);
    nl_homogeneous_init(&point);
    mpq_init(square);
    nl_line_through(&scratch, &line, a, b);
    nl_exact_point(&point, p);
    mpz_ptr numerator = mpq_numref(square), denominator = mpq_denref(square);
    nl_side_of(numerator, &line, &point);
    mpz_mul(numerator, numerator, numerator);
    mpz_mul(denominator, line.x, line.x);
    mpz_addmul(denominator, line.y, line.y);
    mpz_mul(denominator, denominator, point.w);
    mpz_mul(denominator, denominator, point.w);
    const double distance =
        mpz_sgn(numerator) == 0 ? 0 : nl_max(nl_rounded_root(&scratch, square), DBL_TRUE_MIN);
    mpq_clear(square);
    nl_homogeneous_clear(&point);
    nl_homogeneous_clear(&line);
    nl_scratch_clear(&scratch);
    return distance;
}

/* a b + c d, within 2^-100 of the products' sizes. Without tails it is within that share of its own
 * size: heads that nearly cancel have an exact sum. */
NL_INLINE nl_head_tail two_products(nl_head_tail a, nl_head_tail b, nl_head_tail c,
                                    nl_head_tail d) {
    const nl_head_tail first = nl_two_product(a.head, b.head),
                       second = nl_two_product(c.head, d.head);
    const nl_head_tail heads = nl_two_sum(first.head, second.head),
                       tails = nl_two_sum(first.tail, second.tail);
    const nl_head_tail sum = nl_two_sum(heads.head, tails.head);
    const double of_tails =
        (a.head * b.tail + a.tail * b.head) + (c.head * d.tail + c.tail * d.head);
    return nl_two_sum(sum.head, (sum.tail + heads.tail) + (tails.tail + of_tails));
}

/* The area and the squared length are then right to 60 bits. One step of Newton's method for the
 * root, and one for the quotient, leave little more than the final rounding. */
double nl_line_distance(nl_point p, nl_point a, nl_point b) {
    const nl_head_tail dx = nl_two_sum(b.x, -a.x), dy = nl_two_sum(b.y, -a.y);
    const nl_head_tail px = nl_two_sum(a.x, -p.x), py = nl_two_sum(p.y, -a.y);
    const double size = fabs(dx.head * py.head) + fabs(dy.head * px.head);
    const nl_head_tail area = two_products(dx, py, dy, px), square = two_products(dx, dx, dy, dy);
    const bool has_tails = dx.tail != 0 || dy.tail != 0 || px.tail != 0 || py.tail != 0;
    if ((dx.head == 0 || py.head == 0) && (dy.head == 0 || px.head == 0))
        return 0;
    if (!is_moderate(size) || !is_moderate(square.head) ||
        (has_tails && !(fabs(area.head) > 0x1p-40 * size)))
        return exact_distance(p, a, b);
    const double length = sqrt(square.head), quotient = area.head / length;
    const nl_head_tail again = nl_two_product(length, length),
                       product = nl_two_product(quotient, length);
    const double length_tail =
        ((square.head - again.head) + (square.tail - again.tail)) / (2 * length);
    const double remainder =
        (area.head - product.head) + ((area.tail - product.tail) - quotient * length_tail);
    return fabs(quotient + remainder / length);
}
