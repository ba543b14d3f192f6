/* Points, and what their file says beside the coordinates. */
#ifndef DATASETS_POINTS_POINT_SET_H
#define DATASETS_POINTS_POINT_SET_H

#include "datasets/io/crs.h"

#include <nearlab.h>

/* What a file says beyond the coordinates. */
typedef struct point_source {
    nearlab_index *skipped_rows; /* ascending; the points are the other rows */
    size_t skipped;
    const char **ids;           /* by row, if they were asked for */
    nearlab_index first_number; /* 1 if a .node file numbers its vertices from there */
    const char *columns;        /* where the coordinates stood, in words; null if it has no such */
    words notes;                /* what the user should know of how it was read */

    crs system;

    bool is_generated; /* it is a built-in data set */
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

/* The file's row that the point came from. NEARLAB_NONE stays as it is. */
nearlab_index row_of_point(const point_set *set, nearlab_index point);
/* NEARLAB_NONE for a skipped row. */
nearlab_index point_of_row(const point_set *set, nearlab_index row);

#endif
