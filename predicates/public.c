/* The functions of nearlab.h on a few points. The predicates are those of `adaptive`. */
#include "predicates/arithmetic/adaptive.h"
#include "predicates/constructions/distance.h"

#include <errno.h>

static bool are_finite(const nl_point *points, int count) {
    bool finite = true;
    for (int i = 0; i < count; i++)
        finite &= isfinite(points[i].x) && isfinite(points[i].y);
    return finite;
}

/* Not inlined, so that no arithmetic moves across a change of the rounding mode. */
__attribute__((noinline)) static int sign_in_own_kernel(nl_predicate predicate,
                                                        const nl_point *operands) {
    if (!are_finite(operands, nl_predicates[predicate].operands)) {
        errno = EDOM;
        return 0;
    }
    nl_kernel kernel;
    nl_kernel_init(&kernel, NULL, nl_best_isa());
    const int sign = decide(&kernel, predicate, operands).sign;
    nl_kernel_release(&kernel);
    return sign;
}

static int careful_sign(nl_predicate predicate, const nl_point *operands) {
    if (nl_floating_is_default())
        return sign_in_own_kernel(predicate, operands);
    fenv_t callers;
    nl_floating_enter(&callers);
    const int sign = sign_in_own_kernel(predicate, operands);
    nl_floating_leave(&callers);
    return sign;
}

NL_INLINE int exact_sign(nl_predicate predicate, const nl_point *operands) {
    if (NL_LIKELY(nl_floating_is_default())) {
        const number result = polynomial(NULL, predicate, operands);
        if (NL_LIKELY(stage_a_is_sure(result)))
            return nl_sign(result.value);
    }
    nl_operands copy;
    nl_copy_operands(predicate, operands, &copy);
    return careful_sign(predicate, copy.points);
}

int nearlab_orient(nearlab_point a, nearlab_point b, nearlab_point c) {
    return exact_sign(NL_ORIENT, (const nl_point[]){a, b, c});
}

int nearlab_incircle(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d) {
    return exact_sign(NL_INCIRCLE, (const nl_point[]){a, b, c, d});
}

int nearlab_closer(nearlab_point p, nearlab_point a, nearlab_point b) {
    return exact_sign(NL_CLOSER, (const nl_point[]){p, a, b});
}

int nearlab_power(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d, double wa,
                  double wb, double wc, double wd) {
    return exact_sign(NL_POWER, (const nl_point[]){a, b, c, d, {wa, wb}, {wc, wd}});
}

/* Two points in space as three operands. */
#define PACKED(a, b)                                                                               \
    {(a)[0], (a)[1]}, {(a)[2], (b)[0]}, {                                                          \
        (b)[1], (b)[2]                                                                             \
    }

int nearlab_orient3d(const double a[3], const double b[3], const double c[3], const double d[3]) {
    return exact_sign(NL_ORIENT3D, (const nl_point[]){PACKED(a, b), PACKED(c, d)});
}

int nearlab_insphere(const double a[3], const double b[3], const double c[3], const double d[3],
                     const double e[3]) {
    return exact_sign(NL_INSPHERE,
                      (const nl_point[]){PACKED(a, b), PACKED(c, d), {e[0], e[1]}, {e[2], 0}});
}

double nearlab_distance(nearlab_point a, nearlab_point b) {
    if (NL_LIKELY(nl_floating_is_default()))
        return nl_distance(a, b);
    fenv_t callers;
    nl_floating_enter(&callers);
    const double distance = nl_distance(a, b);
    nl_floating_leave(&callers);
    return distance;
}
