/* The signs of volumes among the places of a set in three dimensions. A place is given by its
 * position, so a higher number is a later place by (x, y, z). */
#ifndef HARNESS_ORACLE_SOLIDS_VOLUMES_H
#define HARNESS_ORACLE_SOLIDS_VOLUMES_H

#include "harness/oracle/exact.h"
#include "harness/oracle/oracle.h"
#include "harness/oracle/places.h"

typedef struct solid {
    arena memory;
    places all;
    nearlab_index *place_of; /* by point */
    bool is_whole;           /* all coordinates are whole numbers */
    exact scratch;
    mpf_t rows[4][3], sum;
    verdict result;
} solid;

void solid_init(solid *s, const point_set *set);
/* Returns the verdict. */
verdict solid_end(solid *s);

/* The lowest point at that place. */
static inline nearlab_index solid_label(const solid *s, nearlab_index place_number) {
    return s->all.members[s->all.items[place_number].first];
}

/* The place of a corner of an answer. It is a tie if a lower point is there. */
nearlab_index solid_corner(solid *s, nearlab_index point);

/* The mean of at most four places. It is never rounded. */
typedef struct centroid {
    nearlab_index of[4];
    size_t count;
} centroid;

/* The sign of the determinant of b - a, c - a and d - a. */
int orientation(solid *s, nearlab_index a, nearlab_index b, nearlab_index c, nearlab_index d);
int orientation_with(solid *s, nearlab_index a, nearlab_index b, const centroid *c,
                     const centroid *d);

/* Positive if p is inside the sphere through the corners, which are positively oriented. */
int sphere_side(solid *s, const nearlab_index corners[4], nearlab_index p);

/* Four of those places that are not in one plane. False if there are none. */
bool find_simplex(solid *s, const bool *is_eligible, centroid *found);

#endif
