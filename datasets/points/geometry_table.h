/* Tables with a column of geometries, in WKT or in hex WKB. They are read by way of GeoJSON. */
#ifndef DATASETS_POINTS_GEOMETRY_TABLE_H
#define DATASETS_POINTS_GEOMETRY_TABLE_H

#include "datasets/gdal/convert.h"
#include "datasets/io/csv.h"
#include "datasets/io/geometry.h"

typedef struct geometry_table {
    csv_reader rows;
    words names; /* without a header, the columns' numbers from 1 */
    size_t column;
    const char *other_column; /* that holds geometries too; may be null */
    bool has_points;          /* its first geometry is a point, or several */
    bool has_plain_points;    /* those that were sampled are each one point, in WKT */
    bool names_coordinates;   /* some other columns do */
    uint64_t srid;            /* of the first geometry */
    const char *first_type;
} geometry_table;

/* False if the top of the text shows no such column. Of several, it takes the first that holds what
 * is wanted. */
bool geometry_table_find(arena *memory, const input *file, bool wants_points,
                         geometry_table *table);

/* Replaces the file's bytes by a feature for each row, with the other cells as its properties. */
bool geometry_table_convert(arena *memory, const geometry_table *table, bool skips_invalid,
                            input *file, conversion *result, program_error *error);

/* The value of GeoJSON's member "crs" for the table, or empty. */
span geometry_table_crs(arena *memory, const geometry_table *table);

#endif
