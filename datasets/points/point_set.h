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
    union {
        nearlab_point *points; /* in the plane */
        double *coordinates;   /* in any dimension, point by point */
    };
    size_t count;
    size_t dimension; /* 0 stands for 2 */
    point_source source;
} point_set;

static inline size_t dimension_of(const point_set *set) {
    return set->dimension ? set->dimension : 2;
}

static inline double *coordinates_of(const point_set *set, size_t point) {
    return set->coordinates + point * dimension_of(set);
}

static inline nearlab_cloud cloud_of(const point_set *set) {
    return (nearlab_cloud){set->coordinates, set->count, dimension_of(set), 0};
}

/* Its first two coordinates. In one dimension, y is 0. */
static inline nearlab_point planar_point(const point_set *set, size_t point) {
    const double *at = coordinates_of(set, point);
    return (nearlab_point){at[0], set->dimension == 1 ? 0 : at[1]};
}

/* The set of those. It is a copy unless the set is planar. */
point_set planar_set(arena *memory, const point_set *set);

/* So many points at the origin. */
point_set points_allocate(arena *memory, size_t count, size_t dimension);

/* x, y and z in up to three dimensions, and else x1, x2 and so on. */
const char *axis_name(arena *memory, size_t axis, size_t dimension);

/* With the skipped ones. */
static inline size_t row_count(const point_set *set) {
    return set->count + set->source.skipped;
}

/* The file's row that the point came from. NEARLAB_NONE stays as it is. */
nearlab_index row_of_point(const point_set *set, nearlab_index point);
/* NEARLAB_NONE for a skipped row. */
nearlab_index point_of_row(const point_set *set, nearlab_index row);

#endif
