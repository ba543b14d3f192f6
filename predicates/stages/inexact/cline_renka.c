/* `cline-renka`: doubles, with `incircle` as the angle test of Cline and Renka, "A
 * storage-efficient method for construction of a Thiessen triangulation".
 *
 *           c            d is inside the circle through a, b and c if alpha + beta > pi, where
 *          / \           alpha is the angle at c and beta the one at d. Two acute angles settle
 *         a---b          it, and so do two obtuse ones. Otherwise the sign of sin(alpha + beta)
 *          \ /           does. Sines and cosines are left multiplied by the sides' lengths.
 *           d
 */
#include "predicates/stages/inexact/plain_sign.h"

typedef struct angle {
    double sine, cosine;
} angle;

/* Counter-clockwise at the apex. */
NL_INLINE angle angle_at(nl_point apex, nl_point from, nl_point to) {
    const nl_point u = {from.x - apex.x, from.y - apex.y}, v = {to.x - apex.x, to.y - apex.y};
    return (angle){u.x * v.y - u.y * v.x, u.x * v.x + u.y * v.y};
}

/* The test is meant for the edge that d lies across. With the angles signed, its last formula also
 * holds where there is no such edge. */
static int angle_test(const nl_point *p) {
    int a = 0;
    angle beta = angle_at(p[3], p[1], p[0]);
    while (beta.sine <= 0 && a < 2) {
        a++;
        beta = angle_at(p[3], p[(a + 1) % 3], p[a]);
    }
    const angle alpha = angle_at(p[(a + 2) % 3], p[a], p[(a + 1) % 3]);
    if (alpha.sine > 0 && beta.sine > 0 && nl_sign(alpha.cosine) == nl_sign(beta.cosine))
        return -nl_sign(alpha.cosine);
    return -nl_sign(alpha.sine * beta.cosine + alpha.cosine * beta.sine);
}

int nl_cline_renka_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return predicate == NL_INCIRCLE ? angle_test(operands)
                                    : nl_double_sign(kernel, predicate, operands);
}
