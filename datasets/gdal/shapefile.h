/* What GDAL would pass over in silence: a Shapefile's attributes that do not match its shapes. */
#ifndef DATASETS_GDAL_SHAPEFILE_H
#define DATASETS_GDAL_SHAPEFILE_H

#include "datasets/gdal/layer.h"

/* `stem` is the path of its files in GDAL's memory, up to the dot. */
bool shapefile_check_records(gdal_layer *layer, const char *stem);

#endif
