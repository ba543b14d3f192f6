/* Reading points from a file of any format. docs/files.md describes the formats. */
#ifndef DATASETS_POINTS_READ_H
#define DATASETS_POINTS_READ_H

#include "datasets/gdal/convert.h"
#include "datasets/points/point_set.h"

typedef enum tristate { UNSAID, SAID_YES, SAID_NO } tristate;

/* What is null, 0 or unsaid is found from the file. */
typedef struct read_options {
    const char *x, *y, *id; /* a header name, or a column number from 1 */
    size_t dimension;       /* 0 stands for 2 */
    words columns;          /* one for each axis, or none; `x` and `y` are then among them */
    const char *format;
    const char *layer; /* a name, or a number from 1 */
    tristate has_header, has_quotes, keeps_summary_rows;
    char decimal_mark;
    bool skips_invalid, rounds_integers;
    bool serves_two_files; /* so an option may have no use in this one */
    bool is_for_sphere;    /* so degrees need no warning */
    /* If not null, it may add to the error about a name that is not among the known ones. */
    bool (*on_unknown_name)(program_error *error, const char *given, const words *known);
} read_options;

static inline layer_choice layer_of(const read_options *options) {
    return (layer_choice){options->layer, options->serves_two_files};
}

/* Those with which the user has named columns, for messages. */
static inline const char *column_flags(const read_options *options) {
    return options->columns.count ? "--columns" : "--x and --y";
}

/* Without its dot, and before any .gz. Empty if there is none. */
span extension_of(const char *path);

/* Every coordinate of the result is finite. */
bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  program_error *error);
void points_tell_notes(const point_set *set, const char *name);
/* Also prints the notes. */
bool points_read(arena *memory, const char *path, const read_options *options, point_set *set,
                 program_error *error);

/* For `written`: what can be made of GeoJSON, and of a table. */
#define GEOJSON_FORMATS "json gpkg shp fgb"
#define TABLE_FORMATS "csv xlsx"

/* Ends the program if an output's name would be read as a format that is not among the words. */
void require_format(const char *path, const char *written);

#endif
