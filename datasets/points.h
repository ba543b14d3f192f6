/* Point sets in files. docs/files.md describes the formats. */
#ifndef DATASETS_POINTS_H
#define DATASETS_POINTS_H

#include "datasets/io/input.h"

#include <nearlab.h>

/* What a file says beyond the coordinates. */
typedef struct point_source {
    nearlab_index *skipped_rows; /* ascending; the points are the other rows */
    size_t skipped;
    const char **ids;           /* by row, if they were asked for */
    nearlab_index first_number; /* 1 if a .node file numbers its vertices from there */
    words notes;                /* what the user should know of how it was read */

    bool reached_rows; /* even if reading failed: the options did fit the file */
    /* Of a .poly file. */
    bool has_segments;
    nearlab_pair *segments;
    nearlab_point *holes;
    size_t segment_count, hole_count;
} point_source;

typedef struct point_set {
    nearlab_point *points;
    size_t count;
    point_source source;
} point_set;

/* With the skipped ones. */
static inline size_t row_count(const point_set *set) {
    return set->count + set->source.skipped;
}

typedef struct read_options {
    const char *x, *y, *id; /* a header name, or a column number from 1; null to find x and y */
    const char *format;     /* null to tell it from the name or the bytes */
    bool skips_invalid;
} read_options;

/* Every coordinate of the result is finite. */
bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  fault *trouble);
void points_tell_notes(const point_set *set, const char *name);
/* Also prints the notes. */
bool points_read(arena *memory, const char *path, const read_options *options, point_set *set,
                 fault *trouble);

/* The file's row that the point came from. NEARLAB_NONE stays as it is. */
nearlab_index row_of_point(const point_set *set, nearlab_index point);
/* NEARLAB_NONE for a skipped row. */
nearlab_index point_of_row(const point_set *set, nearlab_index row);

/* Ends the program if an output's name would be read as a format that is not among the words. */
void require_format(const char *path, const char *written);

/* As NumPy or Triangle's .node if the name says so, else as CSV. A null path is standard output. */
void points_write(const point_set *set, const char *path);

#endif
