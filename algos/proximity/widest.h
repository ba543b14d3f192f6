/* The largest of the circles offered, exactly; among equals, that with the lowest centre. */
#ifndef ALGOS_PROXIMITY_WIDEST_H
#define ALGOS_PROXIMITY_WIDEST_H

#include "algos/proximity/construct.h"

typedef struct nl_widest {
    nl_drawing_board board;
    nl_triple centre; /* to be set before each offer */
    nl_triple best;
    mpq_t squared_radius, best_squared_radius;
    nearlab_circle rounded; /* NaN before the first offer */
} nl_widest;

void nl_widest_init(nl_widest *widest);
void nl_widest_clear(nl_widest *widest);
void nl_widest_offer(nl_widest *widest, nl_point rim);

#endif
