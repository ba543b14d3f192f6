/* The stages that add the sides up in doubles, or on intervals of doubles. The bounds are those of
 * filters/space_estimate.h. */
#include "predicates/filters/scale.h"
#include "predicates/filters/space_estimate.h"
#include "predicates/space/stages.h"
#include "predicates/stages/interval.h"

typedef struct estimates {
    double first, second;
    double longest; /* side, before it was scaled */
} estimates;

NL_INLINE estimates estimates_of(const nl_space *space, const nl_comparison *compared,
                                 double scale) {
    estimates found = {0};
    for (size_t axis = 0; axis < space->dimension; axis++) {
        const double first = nl_side_of(nl_stretch_of(space, compared, 0, axis)),
                     second = nl_side_of(nl_stretch_of(space, compared, 1, axis));
        found.first = nl_with_side(space->kind, found.first, first * scale);
        found.second = nl_with_side(space->kind, found.second, second * scale);
        found.longest = nl_max(found.longest, nl_max(first, second));
    }
    return found;
}

static int sign_beyond(estimates found, double error) {
    const double value = found.second - found.first;
    return fabs(value) > error ? nl_sign(value) : found.longest == 0 ? 0 : NL_UNSURE;
}

int nl_space_a_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const nl_space *space = kernel->setup->space;
    estimates found = estimates_of(space, compared, 1);
    if (!NL_LIKELY(is_moderate(found.longest)))
        found = estimates_of(space, compared, reciprocal_power(found.longest));
    return sign_beyond(found, nl_estimate_error(space->dimension) * (found.first + found.second) +
                                  NL_ESTIMATE_PAD);
}

/* Neither estimate exceeds d times that of the longest side alone. */
int nl_space_static_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const nl_space *space = kernel->setup->space;
    const estimates found = estimates_of(space, compared, 1);
    const double most = (double)space->dimension * nl_with_side(space->kind, 0, found.longest);
    return sign_beyond(found, is_moderate(found.longest)
                                  ? 2 * nl_estimate_error(space->dimension) * most
                                  : HUGE_VAL);
}

static number interval_of(field *f, const nl_space *space, const nl_comparison *compared,
                          int pair) {
    number total = {0, 0};
    for (size_t axis = 0; axis < space->dimension; axis++) {
        const nl_stretch s = nl_stretch_of(space, compared, pair, axis);
        number side = difference(f, NL_X, s.right, s.left);
        if (!isinf(s.high)) {
            const number wrapped =
                add(f, difference(f, NL_X, s.high, s.right), difference(f, NL_X, s.left, s.low));
            side = (number){nl_min(side.low, wrapped.low), nl_min(side.high, wrapped.high)};
        }
        total = space->kind == NL_CHEBYSHEV
                    ? (number){nl_max(total.low, side.low), nl_max(total.high, side.high)}
                    : add(f, total, space->kind == NL_EUCLIDEAN ? square(f, side) : side);
    }
    return total;
}

int nl_space_interval_sign(nl_kernel *kernel, const nl_comparison *compared) {
    field f = {false};
    const number first = interval_of(&f, kernel->setup->space, compared, 0),
                 second = interval_of(&f, kernel->setup->space, compared, 1),
                 value = subtract(&f, second, first);
    return f.overflowed || nl_sign(value.low) != nl_sign(value.high) ? NL_UNSURE
                                                                     : nl_sign(value.low);
}

static int sign_with_tolerance(const nl_space *space, const nl_comparison *compared,
                               double tolerance) {
    const estimates found = estimates_of(space, compared, 1);
    return (found.second - found.first > tolerance) - (found.second - found.first < -tolerance);
}

int nl_space_double_sign(nl_kernel *kernel, const nl_comparison *compared) {
    return sign_with_tolerance(kernel->setup->space, compared, 0);
}

int nl_space_epsilon_sign(nl_kernel *kernel, const nl_comparison *compared) {
    return sign_with_tolerance(kernel->setup->space, compared, kernel->setup->parameter);
}

static float estimate_in_floats(const nl_space *space, const nl_comparison *compared, int pair) {
    float total = 0;
    for (size_t axis = 0; axis < space->dimension; axis++) {
        const nl_stretch s = nl_stretch_of(space, compared, pair, axis);
        const float left = (float)s.left, right = (float)s.right;
        const float side = fminf(right - left, ((float)s.high - right) + (left - (float)s.low));
        total = space->kind == NL_EUCLIDEAN   ? total + side * side
                : space->kind == NL_MANHATTAN ? total + side
                                              : fmaxf(total, side);
    }
    return total;
}

int nl_space_float_sign(nl_kernel *kernel, const nl_comparison *compared) {
    return nl_sign(estimate_in_floats(kernel->setup->space, compared, 1) -
                   estimate_in_floats(kernel->setup->space, compared, 0));
}
