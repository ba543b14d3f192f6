/* Outputs whose names ask for GeoPackage, Shapefile, FlatGeobuf or .xlsx. They take GeoJSON, or for
 * a workbook also CSV, and GDAL converts that when they are closed. */
#ifndef DATASETS_GDAL_GIS_OUTPUT_H
#define DATASETS_GDAL_GIS_OUTPUT_H

#include "datasets/io/crs.h"
#include "datasets/io/output.h"

/* These take null too. The first is for the three formats with geometry. */
bool is_gis_name(const char *name);
bool is_workbook_name(const char *name);

/* Whether it is one of those, or that of a GeoJSON file. */
bool takes_geojson(const char *name);

/* Ends the program if the name asks for one of them, and GDAL is not installed. */
void gis_output_require(const char *name);

/* With any other name it is output_open. */
output *gis_output_open(const char *name, const crs *system);

#endif
