/* Writing a FeatureCollection of GeoJSON, with a line for each feature. */
#ifndef DATASETS_IO_FEATURES_H
#define DATASETS_IO_FEATURES_H

#include "datasets/io/text.h"

#include <nearlab.h>
#include <stdio.h>

typedef struct feature_writer {
    FILE *stream;
    bool has_feature, has_property;
} feature_writer;

/* `crs` is a JSON value, or empty. */
feature_writer features_begin(FILE *stream, span crs);
void features_end(feature_writer *w);

/* A feature is begun, gets its properties, and ends with its geometry. */
void feature_begin(feature_writer *w);
void feature_number(feature_writer *w, const char *key, size_t value);
void feature_numbers(feature_writer *w, const char *key, const nearlab_index *values, size_t count);
/* These write null for a number that is not finite, and for a null text. */
void feature_real(feature_writer *w, const char *key, double value);
void feature_text(feature_writer *w, const char *key, const char *text);

/* No points give null, one a Point, and more a LineString. */
void feature_line(feature_writer *w, const nearlab_point *points, size_t count);
/* Two ends for each. No segments give null, one a LineString, and more a MultiLineString. */
void feature_segments(feature_writer *w, const nearlab_point *ends, size_t count);
/* A MultiPoint. */
void feature_points(feature_writer *w, const nearlab_point *points, size_t count);
/* No rings give null, one shell a Polygon, and more a MultiPolygon. */
void feature_polygons(feature_writer *w, const nearlab_polygons *polygons);
/* The same, or a GeometryCollection if the rings belong to several members. Those ascend. */
void feature_members(feature_writer *w, const nearlab_polygons *polygons,
                     const nearlab_index *members);
/* A polygon if that has rings, and else a line or some points. */
typedef struct geometry_part {
    const nearlab_point *points;
    size_t count;
    bool is_line;
    nearlab_polygons polygon;
} geometry_part;

/* None give null, and several a GeometryCollection. */
void feature_parts(feature_writer *w, const geometry_part *parts, size_t count);
void feature_ring(feature_writer *w, const nearlab_point *corners, size_t count);

#endif
