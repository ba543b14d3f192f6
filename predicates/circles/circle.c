#include "predicates/circles/stages.h"
#include "predicates/stages/error_free.h"
#include "predicates/stages/stages.h"

static nl_circle_stages stages_of(const nl_setup *setup) {
    nl_stage *const first = setup->chain[0];
    if (!setup->arithmetic.exact)
        return NL_PLAIN_DOUBLES;
    return first == nl_rational_sign || first == nl_whole_sign || first == nl_bigfloat_sign
               ? NL_NO_FILTERS
               : NL_FILTERS_FIRST;
}

void nl_circle_kernel_init(nl_circle_kernel *circles, nl_kernel *kernel) {
    circles->kernel = kernel;
    circles->stages = stages_of(kernel->setup);
    circles->surds.ready = 0;
}

void nl_circle_kernel_release(nl_circle_kernel *circles) {
    nl_surds_release(&circles->surds);
}

nl_circle_estimate nl_estimate_circle(const nl_circle_kernel *circles, const nl_circle *circle) {
    const nl_point origin = *circle->operands;
    if (circle->kind == NL_NO_RADIUS || circles->stages == NL_NO_FILTERS)
        return (nl_circle_estimate){.centre = origin,
                                    .error = circle->kind == NL_NO_RADIUS ? 0 : HUGE_VAL};
    const bool is_plain = circles->stages == NL_PLAIN_DOUBLES;
    const nl_approximate_circle found =
        is_plain ? nl_circle_in_plain_doubles(circle) : nl_circle_in_doubles(circle);
    const nl_point centre = {origin.x + found.offset[NL_X].head,
                             origin.y + found.offset[NL_Y].head};
    const double error = found.offset[NL_X].error + found.offset[NL_Y].error + found.radius.error +
                         NL_EPSILON * (fabs(centre.x) + fabs(centre.y));
    return (nl_circle_estimate){centre, found.radius.head, is_plain ? 0 : error * NL_SLACK};
}

static int decide(nl_circle_kernel *circles, const nl_circle *circle, const nl_circle_test *test) {
    uint64_t *tallies = circles->kernel->tallies;
    if (circles->stages == NL_PLAIN_DOUBLES)
        return nl_test_in_plain_doubles(circle, test);
    if (circles->stages == NL_FILTERS_FIRST) {
        tallies[NL_CIRCLE_TESTS_IN_PAIRS]++;
        const int sign = nl_test_in_double_doubles(circle, test);
        if (sign != NL_UNSURE)
            return sign;
    }
    tallies[NL_EXACT_CIRCLE_TESTS]++;
    return nl_test_exactly(&circles->surds, circle, test);
}

int nl_cuts_circle(nl_circle_kernel *circles, const nl_circle *circle, nl_point a, nl_point b) {
    return decide(circles, circle, &(nl_circle_test){NL_CUTS_CIRCLE, {a, b, b}});
}

int nl_centre_beside(nl_circle_kernel *circles, const nl_circle *circle, nl_point p, nl_point a,
                     nl_point b) {
    return decide(circles, circle, &(nl_circle_test){NL_CENTRE_BESIDE, {p, a, b}});
}

/* Rounding is monotone, so the true sum rounds to a double between these two. The margin has room
 * for the two roundings before the last. */
static nl_size_range rounded_sum(double origin, nl_approximation offset) {
    const nl_head_tail sum = nl_two_sum(origin, offset.head);
    const double rest = sum.tail + offset.tail;
    const double margin = (offset.error + 4 * NL_EPSILON * fabs(rest)) * NL_SLACK;
    const nl_size_range range = {sum.head + (rest - margin), sum.head + (rest + margin)};
    return isfinite(range.most - range.least) ? range : (nl_size_range){-DBL_MAX, DBL_MAX};
}

/* True if they are one point. */
static bool find_bounds(const nl_circle *circle, nl_approximate_circle found, nearlab_box *bounds) {
    const nl_size_range x = rounded_sum(circle->operands->x, found.offset[NL_X]);
    const nl_size_range y = rounded_sum(circle->operands->y, found.offset[NL_Y]);
    *bounds = (nearlab_box){{x.least, y.least}, {x.most, y.most}};
    return x.least == x.most && y.least == y.most;
}

nl_point nl_rounded_centre(nl_circle_kernel *circles, const nl_circle *circle) {
    nearlab_box bounds;
    nl_point centre;
    if (circle->kind == NL_NO_RADIUS)
        centre = *circle->operands;
    else if (find_bounds(circle, nl_circle_in_doubles(circle), &bounds) ||
             find_bounds(circle, nl_circle_in_double_doubles(circle), &bounds))
        centre = bounds.low;
    else
        centre = nl_round_exactly(&circles->surds, circle, bounds);
    return (nl_point){centre.x + 0, centre.y + 0};
}
