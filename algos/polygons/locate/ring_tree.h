/* A strip tree of the rings, each with the tree of its edges. A query looks at the rings whose
 * bounds hold it, so crossings and overlaps cost nothing unless the answer has them.
 *
 * A part that fills little of its bounds, such as a frame or a coil, would be looked at by many
 * queries in vain. Such parts go to a tree of slabs, unless they cross or overlap too much. */
#ifndef ALGOS_POLYGONS_LOCATE_RING_TREE_H
#define ALGOS_POLYGONS_LOCATE_RING_TREE_H

#include "algos/polygons/locate/slab_tree.h"
#include "algos/polygons/ring_index.h"

typedef struct nl_ring_tree {
    nl_ring_index index;
    nl_strip_tree tree;
    nl_slab_tree slabs; /* of the rings that the tree lacks; without borders if there are none */
} nl_ring_tree;

/* It starts zeroed. */
nearlab_status nl_ring_tree_build(nl_job *job, nl_sweep_solver *sweep, const nl_locator *locator,
                                  nl_ring_tree *rings);

#endif
