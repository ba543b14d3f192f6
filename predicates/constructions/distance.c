#include "predicates/constructions/distance.h"

static nl_head_tail scaled(nl_head_tail value, double factor) {
    return (nl_head_tail){value.head * factor, value.tail * factor};
}

/* The plain formula can be three units off. One Newton step on the residual, whose leading terms
 * are exact, leaves little more than the final rounding. */
static double length(nl_head_tail dx, nl_head_tail dy) {
    const nl_head_tail xx = nl_two_product(dx.head, dx.head), yy = nl_two_product(dy.head, dy.head);
    const nl_head_tail sum = nl_two_sum(xx.head, yy.head);
    const double root = sqrt(sum.head);
    const nl_head_tail square = nl_two_product(root, root);
    const double tails = xx.tail + yy.tail + 2 * (dx.head * dx.tail + dy.head * dy.tail);
    const double residual = (sum.head - square.head) + ((sum.tail - square.tail) + tails);
    return root + residual / (2 * root);
}

NL_INLINE double length_at_any_scale(nl_head_tail dx, nl_head_tail dy) {
    const double longer = nl_max(fabs(dx.head), fabs(dy.head));
    const double shorter = nl_min(fabs(dx.head), fabs(dy.head));
    /* A side this short cannot show, and leaving it out keeps underflow from the products. */
    if (shorter <= longer * 0x1p-60)
        return longer;
    if (NL_LIKELY(longer > 0x1p-300 && longer < 0x1p400))
        return length(dx, dy);
    const double factor = longer < 1 ? 0x1p700 : 0x1p-700;
    return length(scaled(dx, factor), scaled(dy, factor)) / factor;
}

double nl_length(nl_head_tail dx, nl_head_tail dy) {
    return length_at_any_scale(dx, dy);
}

double nl_distance(nl_point a, nl_point b) {
    return length_at_any_scale(nl_exact_difference(a.x, b.x), nl_exact_difference(a.y, b.y));
}
