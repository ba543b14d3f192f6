/* Squared distances in floats, between points of a grid in three dimensions.
 *
 * A coordinate is moved and scaled in doubles to at most U, and rounded to a float. That moves a
 * point by less than 1.75 U 2^-24, and a distance by twice that. An estimate starts from 2^-40,
 * passes through five roundings, and gives its last NL_GRID_TAG_BITS to a tag. So while it is below
 * 1/4, its root is within E = 3.5 U 2^-24 + 2^-16 of the scaled distance, and so is any other's
 * root, or it is too large to matter. If the root of one estimate exceeds that of another by 2 E,
 * its pair is strictly farther. That holds if the estimates differ by 2 E (1 + 2 E). */
#ifndef PREDICATES_FILTERS_FLOAT_GRID_H
#define PREDICATES_FILTERS_FLOAT_GRID_H

#include "predicates/catalog.h"

enum { NL_GRID_TAG_BITS = 8 };

#define NL_GRID_LEAST_ESTIMATE 0x1p-40F

/* The last factor covers the rounding of the margin, and of its sum with an estimate. */
NL_INLINE float nl_grid_margin(double greatest_coordinate) {
    const double error = 3.5 * greatest_coordinate * 0x1p-24 + 0x1p-16;
    return (float)(2 * error * (1 + 2 * error) * 1.01);
}

#endif
