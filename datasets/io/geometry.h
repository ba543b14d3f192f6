/* The geometries of the OGC's Simple Features: read from their well-known text and binary forms,
 * also as PostGIS extends them, and written as GeoJSON. */
#ifndef DATASETS_IO_GEOMETRY_H
#define DATASETS_IO_GEOMETRY_H

#include "datasets/io/geojson.h"

#include <stdio.h>

/* With the numbers of the binary form. */
typedef enum geometry_type {
    GEOMETRY_ANY,
    GEOMETRY_POINT,
    GEOMETRY_LINE_STRING,
    GEOMETRY_POLYGON,
    GEOMETRY_MULTI_POINT,
    GEOMETRY_MULTI_LINE_STRING,
    GEOMETRY_MULTI_POLYGON,
    GEOMETRY_COLLECTION,
    GEOMETRY_CIRCULAR_STRING,
    GEOMETRY_COMPOUND_CURVE,
    GEOMETRY_CURVE_POLYGON,
    GEOMETRY_MULTI_CURVE,
    GEOMETRY_MULTI_SURFACE,
    GEOMETRY_POLYHEDRAL_SURFACE = 15,
    GEOMETRY_TIN,
    GEOMETRY_TRIANGLE,
    GEOMETRY_TYPE_COUNT
} geometry_type;

typedef struct geometry_form {
    const char *name; /* null for a number that is no type */
    geojson_type written_as;
    bool has_positions;
    geometry_type usual_part;
} geometry_form;

extern const geometry_form geometry_forms[GEOMETRY_TYPE_COUNT];

enum { MOST_GEOMETRY_DEPTH = 32 };

typedef struct geometry {
    geometry_type type;
    struct position {
        double x, y, z; /* z is NaN where there is none */
    } * positions;
    size_t position_count;
    struct geometry *parts;
    size_t part_count;
    uint64_t srid; /* 0 without one */
} geometry;

/* Each is false unless the whole text is one geometry. The last takes text, or binary in hex. */
bool geometry_read_text(arena *memory, span text, geometry *result);
bool geometry_read_binary(arena *memory, span bytes, geometry *result);
bool geometry_read_cell(arena *memory, span text, geometry *result);

bool geometry_may_hold(geometry_type whole, geometry_type part);
bool geometry_is_empty(const geometry *shape);
bool geometry_has_arcs(const geometry *shape);
/* Each number has the digits that give it back exactly. It must have no arcs. */
void geometry_write(const geometry *shape, FILE *stream);

#define ARCS_ARE_REFUSED                                                                           \
    "it has circular arcs, which `ogr2ogr -nlt CONVERT_TO_LINEAR` turns into straight edges"

#endif
