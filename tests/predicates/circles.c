/* The stages of the circles against each other, and the distance from a line against the oracle. */
#include "harness/oracle/gap.h"
#include "predicates/circles/stages.h"
#include "predicates/constructions/line_distance.h"
#include "tests/support/testing.h"

static nearlab_point turned_left(nearlab_point p, nearlab_point way, double share) {
    return (nearlab_point){p.x - share * way.y, p.y + share * way.x};
}

/* Its sites touch the unit circle round `centre`, but for rounding, at three directions that may be
 * very near. */
static nl_circle random_circle(random_source *random, nl_circle_kind kind, nearlab_point centre) {
    nearlab_point on[3], lines[3][2];
    double angle = 7 * random_unit(random);
    for (int i = 0; i < 3; i++) {
        angle += ldexp(0.5 + random_unit(random), -(int)random_below(random, 16));
        const nearlab_point way = {cos(angle), sin(angle)};
        on[i] = (nearlab_point){centre.x + way.x, centre.y + way.y};
        lines[i][0] = turned_left(on[i], way, -random_unit(random));
        lines[i][1] = turned_left(on[i], way, 0.1 + random_unit(random));
    }
    const nearlab_point operands[][NL_CIRCLE_OPERANDS] = {
        [NL_THREE_POINTS] = {on[0], on[1], on[2], on[0], on[0], on[0]},
        [NL_TWO_POINTS_ALONG] = {on[0], on[1], lines[2][0], lines[2][1], on[0], on[0]},
        [NL_TWO_POINTS_AGAINST] = {on[0], on[1], lines[2][0], lines[2][1], on[0], on[0]},
        [NL_TWO_LINES] = {on[0], lines[1][0], lines[1][1], lines[2][0], lines[2][1], on[0]},
        [NL_THREE_LINES] = {lines[0][0], lines[0][1], lines[1][0], lines[1][1], lines[2][0],
                            lines[2][1]},
        [NL_END_AND_POINT] = {on[0], on[0], lines[0][1], on[1], on[0], on[0]},
        [NL_END_AND_LINE] = {on[0], on[0], lines[0][1], lines[1][0], lines[1][1], on[0]}};
    nl_circle circle = {.kind = kind};
    memcpy(circle.operands, operands[kind], sizeof circle.operands);
    return circle;
}

/* The exact side of the centre, from a vertical line. */
static int side_of_vertical(nl_surd_field *surds, const nl_circle *circle, double x) {
    return -nl_test_exactly(surds, circle,
                            &(nl_circle_test){NL_CENTRE_BESIDE, {{x, 0}, {0, 0}, {0, 1}}});
}

Test(circles, each_estimate_holds_the_exact_centre_and_each_sure_sign_is_right) {
    random_source random = random_seeded(test_seed());
    nl_circle_kernel *circles = arena_allocate(memory, 1, sizeof *circles);
    circles->stages = NL_FILTERS_FIRST;
    size_t sharp = 0, sure = 0;
    for (size_t round = 0; round < rounds_of(3500); round++) {
        const nl_circle circle =
            random_circle(&random, round % NL_NO_RADIUS, (nearlab_point){(double)(round % 5), 0});
        const nl_circle_estimate estimate = nl_estimate_circle(circles, &circle);
        const nearlab_point rounded = nl_rounded_centre(circles, &circle);
        const nearlab_point exact = nl_round_exactly(
            &circles->surds, &circle, (nearlab_box){{-1e300, -1e300}, {1e300, 1e300}});
        REQUIRE(rounded.x == exact.x && rounded.y == exact.y, "round %zu (seed %lu)", round,
                test_seed());
        REQUIRE(
            !isfinite(estimate.error) ||
                (side_of_vertical(&circles->surds, &circle,
                                  nextafter(estimate.centre.x - estimate.error, -HUGE_VAL)) > 0 &&
                 side_of_vertical(&circles->surds, &circle,
                                  nextafter(estimate.centre.x + estimate.error, HUGE_VAL)) < 0),
            "round %zu (seed %lu)", round, test_seed());
        const nearlab_point top = {rounded.x, rounded.y + estimate.radius};
        const nl_circle_test tests[] = {{NL_CENTRE_BESIDE, {rounded, {0, 0}, {0.6, 0.8}}},
                                        {NL_CUTS_CIRCLE, {top, {top.x + 1, top.y}, top}}};
        for (size_t t = 0; isfinite(top.y) && t < COUNT_OF(tests); t++) {
            const int sign = nl_test_in_double_doubles(&circle, &tests[t]);
            REQUIRE(sign == NL_UNSURE ||
                        sign == nl_test_exactly(&circles->surds, &circle, &tests[t]),
                    "round %zu (seed %lu)", round, test_seed());
            sure += sign != NL_UNSURE;
        }
        sharp += estimate.error < 1e-6;
    }
    nl_circle_kernel_release(circles);
    cr_expect(sharp > rounds_of(1500) && sure > rounds_of(5000), "%zu, %zu", sharp, sure);
}

Test(circles, the_distance_from_a_line_is_within_one_unit_in_the_last_place) {
    random_source random = random_seeded(test_seed());
    exact scratch;
    squared_gap gap;
    exact_init(&scratch);
    gap_init(&gap);
    for (size_t round = 0; round < rounds_of(20000); round++) {
        const double scale = ldexp(1, round % 4 ? 0 : (int)random_below(&random, 2060) - 1040);
        const nearlab_point way = random_direction(&random),
                            a = {scale * (double)(round % 3), scale * random_signed(&random)};
        const nearlab_point b = {a.x + scale * way.x, a.y + scale * way.y};
        const nearlab_point p = turned_left((nearlab_point){(a.x + b.x) / 2, (a.y + b.y) / 2}, way,
                                            ldexp(scale, -(int)random_below(&random, 70)));
        gap_of_segment(&scratch, &gap, p, &(segment){a, b});
        const double below = gap_rounded_down(&gap, 0), distance = nl_line_distance(p, a, b);
        REQUIRE((distance == below || distance == nextafter(below, HUGE_VAL)) &&
                    (distance == 0) == (mpf_sgn(gap.numerator) == 0),
                "round %zu (seed %lu)", round, test_seed());
    }
    gap_clear(&gap);
    exact_clear(&scratch);
}
