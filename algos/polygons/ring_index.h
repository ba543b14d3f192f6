/* A copy of a map's rings, each with the strip tree of its edges. */
#ifndef ALGOS_POLYGONS_RING_INDEX_H
#define ALGOS_POLYGONS_RING_INDEX_H

#include "algos/polygons/boundary.h"
#include "algos/spatial/strip_tree.h"

/* The arrays go by ring. A ring ends with its first vertex again, and has no edge without length.
 */
typedef struct nl_ring_index {
    nl_strip_item *rings;
    const nl_bound **nodes;
    nl_index *numbers; /* from 0 up, as the `order` of trees over the rings */
    nl_index count;
} nl_ring_index;

/* False without memory. */
bool nl_ring_index_build(nl_memory *memory, const nearlab_polygons *polygons, nl_ring_index *index);

/* Rounded, and negative if it runs clockwise. */
double nl_ring_area(const nl_strip_item *ring);

/* Adds the ring's edges. False without memory. */
bool nl_add_indexed_ring(nl_memory *memory, nl_boundary *boundary, const nl_strip_item *ring,
                         nl_index owner);

#endif
