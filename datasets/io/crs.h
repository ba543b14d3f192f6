/* The coordinate reference system of a file. */
#ifndef DATASETS_IO_CRS_H
#define DATASETS_IO_CRS_H

#include "datasets/io/text.h"

#include <nearlab.h>

typedef enum crs_kind { CRS_UNKNOWN, CRS_GEOGRAPHIC, CRS_PROJECTED } crs_kind;

/* What GDAL knows of a system. */
typedef struct crs_facts {
    crs_kind kind;
    double half_turn; /* of a geographic one, in its unit: 180 for degrees */
    bool is_wgs84;
    bool has_no_default; /* the file is no GeoJSON, for which no system would mean WGS 84 */
} crs_facts;

typedef struct crs {
    const char *name; /* null if the file declares none */
    const char *code; /* such as "EPSG:25832"; null if the name has none */
    span member;      /* the value of "crs" in its GeoJSON; may be empty */
    crs_facts facts;
    bool is_guessed; /* the facts are not GDAL's, but follow from the name and the coordinates */
} crs;

#define WGS84_CODE "EPSG:4326"

/* From the value of GeoJSON's member "crs", which may be empty, and the file's points. It keeps
 * copies of the texts. */
crs crs_of_geojson(arena *memory, span member, crs_facts known, const nearlab_point *points,
                   size_t count);
/* Longitudes and latitudes in degrees, without a name. */
crs crs_in_degrees(void);

/* Its member, unless GeoJSON needs none for it. */
span crs_member_to_write(const crs *system);

/* By their names alone. */
bool crs_are_same(const crs *a, const crs *b);
/* Of one that has a name: that, short enough for a message. */
const char *crs_label(arena *memory, const crs *system);
/* What to give to GDAL, or null if the name is neither a code nor WKT, and so might be a file's. */
const char *crs_definition(const crs *system);
/* Of a geographic one, in the plural. */
const char *crs_unit(crs_facts facts);
/* The warning for a file whose objects declare different systems, or null if these two agree. */
const char *crs_mixture(arena *memory, span member, span other);

#endif
