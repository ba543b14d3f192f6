/* What is seen of a simple polygon from one point. */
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

/* The ring is that of corners_of, and holds the eye. Neighbours that show the same are joined. */
sector_list sectors_seen(arena *memory, exact *scratch, point_set ring, nearlab_point eye);

#endif
