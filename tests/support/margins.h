/* Evenly spread points whose answers lie at the margins of the integer grid. */
#ifndef TESTS_SUPPORT_MARGINS_H
#define TESTS_SUPPORT_MARGINS_H

#include "datasets/generators/generator.h"

#include <math.h>

/* A unit of the grid is about 1/1700 of the spacing. This is up to six of them, or far less. */
static inline double near_margin(random_source *random) {
    const int shrunk = random_below(random, 4) ? 0 : (int)random_below(random, 50);
    return ldexp(6 * random_unit(random) / 1700, -shrunk);
}

static inline nearlab_point away_from(nearlab_point centre, double distance, double angle) {
    return (nearlab_point){centre.x + distance * cos(angle), centre.y + distance * sin(angle)};
}

/* Squares of side 4 with 16 points each, so the spacing is 1. Each has a centre with two nearest
 * points that almost tie. They are as far as a window's edge may be, and one lies along an axis.
 * The other points keep to the square's rim. The centres come first. */
static inline point_set points_at_margins(arena *room, random_source *random, size_t side) {
    enum { PER_SQUARE = 16 };
    const size_t squares = side * side;
    point_set set = {.count = squares * PER_SQUARE};
    set.points = arena_allocate(room, set.count, sizeof *set.points);
    for (size_t i = 0; i < squares; i++) {
        const size_t row = i / side, column = i % side;
        const nearlab_point centre = {4 * (double)column + random_unit(random) / 2,
                                      4 * (double)row + random_unit(random) / 2};
        const double distance =
            random_below(random, 4) ? 1.15 + 0.4 * random_unit(random) : random_unit(random) / 4;
        const double angles[] = {M_PI / 2 * (double)random_below(random, 4),
                                 7 * random_unit(random)};
        const size_t farther = random_below(random, 2);
        set.points[i] = centre;
        for (size_t j = 0; j < 2; j++)
            set.points[(1 + j) * squares + i] =
                away_from(centre, distance + (j == farther ? near_margin(random) : 0), angles[j]);
        for (size_t j = 3; j < PER_SQUARE; j++)
            set.points[j * squares + i] =
                away_from(centre, 1.6 + 0.3 * random_unit(random), 7 * random_unit(random));
    }
    return set;
}

#endif
