/* What the searches for hard operands share. They only propose calls; the oracle judges them. */
#ifndef HARNESS_HUNT_HUNTER_H
#define HARNESS_HUNT_HUNTER_H

#include "harness/hunt/hunt.h"
#include "predicates/state.h"

typedef struct hunter {
    nl_predicate predicate;
    const nl_formula *formula;  /* if not null, the predicate is its last polynomial */
    int coordinates, dimension; /* of a call, and of its first parameter */
    random_source random;
    nl_kernel kernel;
    /* From hunter_find_orders: for each point and each axis, the first that it may change places
     * with, and how many orders of a call that gives, up to a limit. */
    int point_class[NL_MOST_COORDINATES], axis_class[NL_MOST_PARTS], orders;
} hunter;

void hunter_init(hunter *h, hunt_target target, random_source random);
void hunter_release(hunter *h);

/* In [least, most]. */
int hunter_draw(hunter *h, int least, int most);

/* Metropolis's rule: always for a gain, and for a loss the less often the larger it is. */
bool hunter_accepts(hunter *h, double gain, double temperature);

/* Coordinate 2 i is operand i's x, and 2 i + 1 its y. */
static inline double *coordinate_of(nl_operands *call, int position) {
    return position % 2 ? &call->points[position / 2].y : &call->points[position / 2].x;
}

/* Makes it the call at that position among the operands. */
void hunter_put(const hunter *h, const nl_operands *call, size_t position, nl_point *operands);

bool hunter_is_finite(const hunter *h, const nl_operands *call);
/* That of the whole formula, which may be NL_UNDEFINED. */
int hunter_exact_sign(hunter *h, const nl_operands *call);
/* That of the polynomial, which differs if the formula has roots. */
int hunter_polynomial_sign(hunter *h, const nl_operands *call);

/* The double so many places further, as far as doubles go. */
double stepped_by(double value, int64_t places);

/* Moves one coordinate towards `other`, to the last double before the exact sign changes. False,
 * with nothing changed, if the sign there is the same. */
bool hunter_bisect(hunter *h, nl_operands *call, int position, double other);

#endif
