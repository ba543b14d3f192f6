/* Maps of areas about the unit square, as people overlay them. Each has about n vertices. */
#ifndef DATASETS_GENERATORS_AREA_MAPS_H
#define DATASETS_GENERATORS_AREA_MAPS_H

#include "datasets/generators/hard_maps.h"

map_writer write_parcels, write_discs, write_nested, write_hatch, write_pinwheel, write_coast,
    write_holes;

#endif
