/* The steps of the searches among nearly degenerate calls. */
#ifndef HARNESS_HUNT_MOVES_H
#define HARNESS_HUNT_MOVES_H

#include "harness/hunt/hunter.h"

/* Whether the next function can be relied on for that call. */
bool has_accurate_value(const hunter *h, nl_operands *call);

/* The polynomial's, off by about epsilon^2 times the magnitude. */
double accurate_value(const hunter *h, const nl_operands *call);

/* Moves one coordinate until the polynomial has that value, as nearly as doubles allow. It may fail
 * to get there. */
void solve_for(const hunter *h, nl_operands *call, int position, double value);

/* Changes one coordinate, and mostly solves for another so that the polynomial keeps that value.
 * That leaves the roundings of all other differences as they were, so good ones accumulate. */
void move_at_value(hunter *h, nl_operands *call, double value);

#endif
