/* One layer of a file that GDAL has opened. These run in a child process, and free nothing. */
#ifndef DATASETS_GDAL_LAYER_H
#define DATASETS_GDAL_LAYER_H

#include "datasets/gdal/child.h"
#include "datasets/gdal/convert.h"

#include <stdio.h>

typedef enum gdal_format {
    SHAPEFILE,
    ZIPPED_SHAPEFILE,
    GEOPACKAGE,
    FLATGEOBUF,
    WORKBOOK,
    OTHER_FORMAT
} gdal_format;

typedef struct gdal_layer {
    arena *memory;
    const input *file;
    gdal_format format;
    program_error *error;
    gdal_api api;
    bad_features *bad;
    gdal_handle handle;
    words notes;
} gdal_layer;

gdal_format gdal_format_of(span bytes);
const char *gdal_format_name(gdal_format format);
/* Fills in what follows `bad`. */
bool layer_open(gdal_layer *layer, layer_choice choice);
/* False, with the error set, if GDAL has reported a failure so far. */
bool layer_is_sound(const gdal_layer *layer);

/* Each number is written with the digits that give it back exactly. */
bool layer_write_geojson(const gdal_layer *layer, FILE *stream);
bool layer_write_csv(const gdal_layer *layer, FILE *stream);

#endif
