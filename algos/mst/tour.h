/* A round trip from the minimum spanning tree: walk round the tree, and pass over each point that
 * has been visited. The walk is twice as long as the tree, which is shorter than any round trip.
 *
 * Section 5.3.3 of Klein, "Algorithmische Geometrie". */
#ifndef ALGOS_MST_TOUR_H
#define ALGOS_MST_TOUR_H

#include "algos/mst/task.h"

/* Of a tree that has been found. False without memory. */
bool nl_walk_round_tree(nl_memory *memory, const nl_mst_request *tree, nl_index *order);

#endif
