/* Maps that are hard on algorithms for segments and polygons. Each has about n vertices. */
#ifndef DATASETS_GENERATORS_HARD_MAPS_H
#define DATASETS_GENERATORS_HARD_MAPS_H

#include <nearlab.h>
#include <stdio.h>

typedef void map_writer(size_t n, uint64_t seed, FILE *stream);

map_writer write_sticks, write_pencils, write_near_parallel, write_diagonals, write_comb,
    write_coil, write_star;

/* By the angle whose half has that tangent, which takes no trigonometry. */
nearlab_point turned(nearlab_point heading, double tangent);

#endif
