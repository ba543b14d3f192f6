/* The formulas of circles in each type of number. */
#ifndef PREDICATES_CIRCLES_STAGES_H
#define PREDICATES_CIRCLES_STAGES_H

#include "predicates/circles/circle.h"

/* The parts of a construction's value. */
enum { NL_OFFSET_X, NL_OFFSET_Y, NL_SQUARED_RADIUS, NL_WEIGHT, NL_CIRCLE_PARTS };

typedef struct nl_circle_test {
    enum { NL_CUTS_CIRCLE, NL_CENTRE_BESIDE } predicate;
    nl_point operands[3]; /* those after the origin; a spare one repeats the last */
} nl_circle_test;

/* The true value is within the error of head + tail. */
typedef struct nl_approximation {
    double head, tail, error;
} nl_approximation;

typedef struct nl_approximate_circle {
    nl_approximation offset[2]; /* of the centre from the origin */
    nl_approximation radius;
} nl_approximate_circle;

nl_approximate_circle nl_circle_in_plain_doubles(const nl_circle *circle);
nl_approximate_circle nl_circle_in_doubles(const nl_circle *circle);
nl_approximate_circle nl_circle_in_double_doubles(const nl_circle *circle);

/* The second may return NL_UNSURE. */
int nl_test_in_plain_doubles(const nl_circle *circle, const nl_circle_test *test);
int nl_test_in_double_doubles(const nl_circle *circle, const nl_circle_test *test);
int nl_test_exactly(nl_surd_field *surds, const nl_circle *circle, const nl_circle_test *test);

/* The centre, rounded to nearest. That must lie in the box. */
nl_point nl_round_exactly(nl_surd_field *surds, const nl_circle *circle, nearlab_box bounds);

#endif
