/* The points, grouped by where they are. */
#ifndef HARNESS_ORACLE_PLACES_H
#define HARNESS_ORACLE_PLACES_H

#include "datasets/points/point_set.h"

typedef struct place {
    nearlab_point at;
    nearlab_index first, count; /* its stretch of `members` */
} place;

typedef struct places {
    place *items; /* sorted by (x, y) */
    size_t count;
    nearlab_index *members; /* the points' indexes, ascending within each place */
} places;

places places_of(arena *memory, const point_set *set);

/* Null if no point is there. */
const place *place_at(const places *all, nearlab_point p);

/* Each point's position in `items`. */
nearlab_index *place_numbers(arena *memory, const places *all, size_t point_count);

/* Negative if a comes first by (x, y). */
int compare_by_xy(nearlab_point a, nearlab_point b);

#endif
