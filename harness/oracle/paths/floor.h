/* Where a point may walk, by the rules of nearlab_floor. */
#ifndef HARNESS_ORACLE_PATHS_FLOOR_H
#define HARNESS_ORACLE_PATHS_FLOOR_H

#include "harness/oracle/area_index.h"
#include "harness/oracle/oracle.h"

typedef struct walked_floor {
    arena memory;
    exact scratch;
    nearlab_polygons rings;  /* those that count */
    bool is_inside;          /* they are one polygon, and the floor is inside it */
    nearlab_index *shell_of; /* by ring */
    bool *is_held;           /* by ring; all false between calls */
    area_index area;
    segment_tree obstacles; /* a ring owns each edge, and nothing owns a wall */
    size_t wall_count;
    const segment *blocker; /* the latest that a step has crossed */
} walked_floor;

/* It must not be moved afterwards. */
void floor_init(walked_floor *f, const path_claim *claim);
void floor_clear(walked_floor *f);

/* The obstacles that meet at a point, as rays in counter-clockwise order. Sector k follows ray k.
 * Without rays there is one sector. */
typedef struct junction {
    nearlab_point at;
    nearlab_point *rays;
    size_t ray_count, sector_count;
    bool is_pinch;  /* a walker can pass between its sectors that are floor */
    bool *is_floor; /* by sector; null unless it is a pinch or was asked for */
} junction;

junction junction_at(walked_floor *f, arena *memory, nearlab_point at, bool finds_floor);

/* The sectors on the right and on the left of the way from the junction to p. They are the same
 * unless that runs along a ray. */
typedef struct sector_pair {
    size_t right, left;
} sector_pair;

sector_pair sectors_toward(walked_floor *f, const junction *j, nearlab_point p);
/* Whether the sector is at least a half turn wide. */
bool is_wide_sector(walked_floor *f, const junction *j, size_t sector);

/* Whether the step crosses no obstacle, and no vertex lies inside it. */
bool is_open_step(walked_floor *f, nearlab_point from, nearlab_point to);

/* Whether a walker can follow the line, from any floor at its start. Else `stop` is where it is
 * stopped. */
bool can_follow(walked_floor *f, const nearlab_point *corners, size_t count, nearlab_point *stop);

/* Whether the floor is a simple polygon without walls. */
bool is_simple_floor(walked_floor *f);
/* In such a one: whether a path through three points cannot be shortened at the second. */
bool is_taut(walked_floor *f, nearlab_point a, nearlab_point b, nearlab_point c);

#endif
