#include "datasets/generators/parcels.h"

#include <math.h>

parcel_grid parcel_grid_for(double count, uint64_t seed) {
    random_source random = random_seeded(seed);
    const size_t side = (size_t)fmax(1, round(sqrt(count)));
    return (parcel_grid){.side = side, .count = side * side, .key = random_bits(&random)};
}

/* A move of less than a quarter along each axis leaves every parcel convex. */
void parcel_corners(parcel_grid grid, size_t number, nearlab_point corners[PARCEL_CORNERS]) {
    for (size_t i = 0; i < PARCEL_CORNERS; i++) {
        const size_t column = number % grid.side + (i == 1 || i == 2),
                     row = number / grid.side + i / 2;
        random_source random = random_seeded(grid.key + ((uint64_t)column << 32) + row);
        const nearlab_point move = random_point(&random, random_signed);
        corners[i] = (nearlab_point){((double)column + 0.24 * move.x) / (double)grid.side,
                                     ((double)row + 0.24 * move.y) / (double)grid.side};
    }
}
