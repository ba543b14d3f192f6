/* The points, grouped by where they are. */
#ifndef HARNESS_ORACLE_PLACES_H
#define HARNESS_ORACLE_PLACES_H

#include "datasets/points/point_set.h"

typedef struct place {
    union {
        nearlab_point at;          /* in the plane */
        const double *coordinates; /* elsewhere */
    };
    nearlab_index first, count; /* its stretch of `members` */
} place;

typedef struct places {
    place *items; /* sorted by their coordinates */
    size_t count, dimension;
    nearlab_index *members; /* the points' indexes, ascending within each place */
} places;

places places_of(arena *memory, const point_set *set);

static inline const double *place_coordinates(const places *all, const place *item) {
    return all->dimension == 2 ? (const double *)&item->at : item->coordinates;
}

/* In the plane. Null if no point is there. */
const place *place_at(const places *all, nearlab_point p);

/* Each point's position in `items`. */
nearlab_index *place_numbers(arena *memory, const places *all, size_t point_count);

/* Negative if a comes first by (x, y). */
int compare_by_xy(nearlab_point a, nearlab_point b);
int compare_coordinates(const double *a, const double *b, size_t dimension);

#endif
