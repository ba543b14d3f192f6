#include "tests/support/testing.h"

#include <errno.h>

typedef nearlab_point P;

Test(public_predicates, have_the_documented_signs) {
    const P origin = {0, 0}, east = {1, 0}, north = {0, 1};
    cr_expect_eq(nearlab_orient(origin, east, north), 1);
    cr_expect_eq(nearlab_orient(origin, north, east), -1);
    cr_expect_eq(nearlab_orient(origin, east, (P){7, 0}), 0);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){0.5, 0.5}), 1);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){1, 1}), 0);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){2, 2}), -1);
    cr_expect_eq(nearlab_closer(origin, (P){134217728, 16384}, (P){134217729, 0}), 1);
    cr_expect_eq(nearlab_closer(origin, east, north), 0);
}

Test(public_predicates, survive_under_and_overflow) {
    const double sizes[] = {0x1p600, 0x1p-600, DBL_MAX, DBL_TRUE_MIN};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        cr_expect_eq(nearlab_orient((P){0, 0}, (P){sizes[i], 0}, (P){0, sizes[i]}), 1);
}

Test(public_predicates, refuse_what_is_not_finite) {
    errno = 0;
    cr_expect(nearlab_orient((P){NAN, 0}, (P){1, 0}, (P){0, 1}) == 0 && errno == EDOM);
    errno = 0;
    cr_expect(nearlab_closer((P){0, 0}, (P){1, 0}, (P){0, HUGE_VAL}) == 0 && errno == EDOM);
}
