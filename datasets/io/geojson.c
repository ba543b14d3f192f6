#include "datasets/io/geojson.h"

enum { TYPE, PROPERTIES, CRS, COORDINATES, GEOMETRIES, GEOMETRY, FEATURES, KEY_COUNT };

static const char *const keys[KEY_COUNT] = {"type",       "properties", "crs",     "coordinates",
                                            "geometries", "geometry",   "features"};

const char *geojson_type_name(geojson_type type) {
    static const char *const names[GEOJSON_UNKNOWN] = {
        "Point",        "MultiPoint",         "LineString", "MultiLineString",  "Polygon",
        "MultiPolygon", "GeometryCollection", "Feature",    "FeatureCollection"};
    return names[type];
}

static int content_key(geojson_type type) {
    return type == GEOJSON_FEATURE_COLLECTION    ? FEATURES
           : type == GEOJSON_FEATURE             ? GEOMETRY
           : type == GEOJSON_GEOMETRY_COLLECTION ? GEOMETRIES
                                                 : COORDINATES;
}

const char *geojson_content_name(geojson_type type) {
    return keys[content_key(type)];
}

geojson_object geojson_object_of(span value) {
    span members[KEY_COUNT];
    json_find(value, KEY_COUNT, keys, members);
    geojson_type type = 0;
    while (type < GEOJSON_UNKNOWN && !json_is_string(members[TYPE], geojson_type_name(type)))
        type++;
    return (geojson_object){type, members[TYPE], members[PROPERTIES], members[CRS],
                            members[content_key(type)]};
}

span geojson_id(span feature, span properties, const char *name) {
    const span property = json_member(properties, name);
    return property.length ? property : json_member(feature, name);
}
