/* GeoJSON as string literals, for the tests that write maps. */
#ifndef TESTS_SUPPORT_FEATURES_H
#define TESTS_SUPPORT_FEATURES_H

#include "tests/support/program.h"

#define GEOMETRY(type, coordinates) "{\"type\":\"" type "\",\"coordinates\":" coordinates "}"
#define COLLECTION(members) "{\"type\":\"GeometryCollection\",\"geometries\":[" members "]}"
#define FEATURE_WITH(name, geometry)                                                               \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"" name "\"},\"geometry\":" geometry "}\n"
#define FEATURE(name, type, coordinates) FEATURE_WITH(name, GEOMETRY(type, coordinates))
#define MAP_IN(system, features)                                                                   \
    "{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":"         \
    "\"" system "\"}},\"features\":[" features "]}\n"

/* A ring, from (x0, y0) to (x1, y1). */
#define BOX_RING(x0, y0, x1, y1)                                                                   \
    "[[" #x0 "," #y0 "],[" #x1 "," #y0 "],[" #x1 "," #y1 "],[" #x0 "," #y1 "],[" #x0 "," #y0 "]]"
#define BOX_FEATURE(name, x0, y0, x1, y1) FEATURE(name, "Polygon", "[" BOX_RING(x0, y0, x1, y1) "]")

#endif
