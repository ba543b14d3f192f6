/* Maps that are hard on algorithms for segments and polygons. Each has about n vertices. */
#ifndef DATASETS_GENERATORS_HARD_MAPS_H
#define DATASETS_GENERATORS_HARD_MAPS_H

#include "datasets/generators/random.h"

#include <stdio.h>

typedef void map_writer(size_t n, uint64_t seed, FILE *stream);

map_writer write_sticks, write_pencils, write_near_parallel, write_diagonals, write_comb,
    write_coil, write_star;

typedef void polygon_filler(nearlab_point *at, size_t count, random_source *random);
/* One ring of about n vertices. The count is a multiple of four. */
void write_polygon(size_t n, polygon_filler *fill, uint64_t seed, FILE *stream);

nearlab_point moved(nearlab_point from, nearlab_point direction, double distance);
/* By the angle whose half has that tangent, which takes no trigonometry. */
nearlab_point turned(nearlab_point heading, double tangent);

#endif
