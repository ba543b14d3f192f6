/* The objects of GeoJSON (RFC 7946), for the readers of points and of maps. */
#ifndef DATASETS_IO_GEOJSON_H
#define DATASETS_IO_GEOJSON_H

#include "datasets/io/json.h"

typedef enum geojson_type {
    GEOJSON_POINT,
    GEOJSON_MULTI_POINT,
    GEOJSON_LINE_STRING,
    GEOJSON_MULTI_LINE_STRING,
    GEOJSON_POLYGON,
    GEOJSON_MULTI_POLYGON,
    GEOJSON_GEOMETRY_COLLECTION,
    GEOJSON_FEATURE,
    GEOJSON_FEATURE_COLLECTION,
    GEOJSON_UNKNOWN
} geojson_type;

/* Members that are absent are empty. */
typedef struct geojson_object {
    geojson_type type;
    span type_text, properties, crs;
    span content; /* by the type: coordinates, geometries, geometry or features */
} geojson_object;

geojson_object geojson_object_of(span value);
const char *geojson_type_name(geojson_type type);
/* The key of its content. */
const char *geojson_content_name(geojson_type type);
/* A feature's property of that name, or else its own member. It may be absent. */
span geojson_id(span feature, span properties, const char *name);

#endif
