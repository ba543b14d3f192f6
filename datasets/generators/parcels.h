/* Quadrilaterals that tile about the unit square: a grid whose corners are moved at random. */
#ifndef DATASETS_GENERATORS_PARCELS_H
#define DATASETS_GENERATORS_PARCELS_H

#include "datasets/generators/random.h"

enum { PARCEL_CORNERS = 4 };

typedef struct parcel_grid {
    size_t side, count;
    uint64_t key; /* from which each corner's move follows */
} parcel_grid;

/* With about so many parcels, and at least one. */
parcel_grid parcel_grid_for(double count, uint64_t seed);
/* Counter-clockwise. */
void parcel_corners(parcel_grid grid, size_t number, nearlab_point corners[PARCEL_CORNERS]);

#endif
