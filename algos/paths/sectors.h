/* The obstacles that meet at a vertex part its surroundings into sectors. A walker who stands at
 * the vertex is in one of them, which says on which side of each obstacle it is. */
#ifndef ALGOS_PATHS_SECTORS_H
#define ALGOS_PATHS_SECTORS_H

#include "algos/paths/task.h"
#include "algos/spatial/strip_tree.h"

/* An obstacle that leaves a vertex. One that passes through it makes two. */
typedef struct nl_spoke {
    nl_point toward;
    nl_index owner; /* as in nl_obstacles */
} nl_spoke;

typedef struct nl_sector {
    nl_point at;
    nl_point first,
        last; /* on its two rays, counter-clockwise; both are `at` if nothing meets there */
    enum { NL_CONVEX, NL_STRAIGHT_OR_REFLEX, NL_FULL_TURN } width;
    /* A pinch is a vertex where only polygons touch. The floor is closed, so a walker can get from
     * one of its sectors there to another. */
    bool is_at_pinch;
    bool is_start; /* it is floor, and at the start */
    /* Where a vertex has all its sectors listed, they follow each other counter-clockwise. */
    nl_index first_at_vertex, count_at_vertex;
    nl_index first_spoke, spoke_count; /* those on its first ray; only at a pinch */
} nl_sector;

typedef struct nl_sectors {
    NL_LIST(nl_sector) list; /* by (x, y) of their vertices */
    NL_LIST(nl_spoke) spokes;
    nl_strip_tree obstacles;
} nl_sectors;

/* The bound of one segment, whose ends it refers to. */
static inline nl_strip_item nl_item_of_segment(const nl_segment *s) {
    return nl_chain_build((const nl_point *)s, 2, NULL);
}

/* Those that a shortest path can use: all at the start, the goal and the pinches, and elsewhere
 * those of at least a half turn. It decides exactly, whatever the arithmetic. False without memory.
 */
bool nl_find_sectors(nl_job *job, const nl_path_request *request, nl_sectors *found);

#endif
