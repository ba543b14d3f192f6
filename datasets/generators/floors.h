/* Maps that are hard on the nearest segment, the Voronoi diagram of segments, and paths. Nothing in
 * them crosses. Each has about n vertices. */
#ifndef DATASETS_GENERATORS_FLOORS_H
#define DATASETS_GENERATORS_FLOORS_H

#include "datasets/generators/hard_maps.h"

map_writer write_needles, write_combs, write_fans, write_near_collinear, write_corridors,
    write_maze;

#endif
