/* Shapefile, GeoPackage, FlatGeobuf and .xlsx become GeoJSON or CSV, through GDAL. */
#ifndef DATASETS_GDAL_CONVERT_H
#define DATASETS_GDAL_CONVERT_H

#include "datasets/io/bad_features.h"
#include "datasets/io/crs.h"
#include "datasets/io/input.h"

typedef struct layer_choice {
    const char *name; /* or a number from 1; null if there should be just one */
    bool is_optional; /* it may be meant for another file, if this one offers no choice */
} layer_choice;

typedef struct conversion_request {
    layer_choice layer;
    bool wants_table;   /* features then give their attributes */
    bool skips_invalid; /* a feature that cannot be converted then loses its geometry */
} conversion_request;

typedef struct conversion {
    bool is_done;  /* false for a file of any other format, which is left as it is */
    bool is_table; /* CSV with commas; otherwise GeoJSON */
    words notes;
    bad_features bad;
    crs_facts system;
} conversion;

/* By its first bytes. The name plays no part. */
bool gdal_recognises(span bytes);

/* Replaces the file's bytes. */
bool gdal_convert(arena *memory, input *file, conversion_request asked, conversion *result,
                  program_error *error);

#endif
