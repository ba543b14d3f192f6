/* What is seen of a polygon from one point. */
#ifndef HARNESS_ORACLE_POLYGONS_VIEW_H
#define HARNESS_ORACLE_POLYGONS_VIEW_H

#include "harness/oracle/rings.h"

/* It reaches counter-clockwise to the next one's ray. */
typedef struct sector {
    nearlab_point ray; /* a point on its first */
    bool is_blocked, shows_inside;
    segment nearest; /* from a to b counter-clockwise, as seen */
} sector;

typedef struct sector_list {
    sector *items;
    size_t count;
} sector_list;

/* The rings are those of corners_of, and their polygon holds the eye. Neighbours that show the same
 * are joined. */
sector_list sectors_seen(arena *memory, exact *scratch, const point_set *rings, size_t ring_count,
                         nearlab_point eye);

#endif
