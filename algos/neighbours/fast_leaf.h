/* The nearest neighbours of a whole leaf at once, in vector arithmetic. */
#ifndef ALGOS_NEIGHBOURS_FAST_LEAF_H
#define ALGOS_NEIGHBOURS_FAST_LEAF_H

#include "algos/neighbours/integer_grid.h"

typedef struct nl_leaf_search {
    const nl_cell_tree *tree;
    nl_index *nearest;
    nl_ranking *ranks_before;
    double farthest; /* a neighbour that is farther need not be found */
} nl_leaf_search;

/* Answers the points of a leaf of at most NL_LEAF_SIZE. Returns a bit for each that it could not,
 * as when too many others are near. */
NL_DECLARE_WIDE(uint32_t, nl_search_leaf,
                (const nl_leaf_search *search, nl_kernel *kernel, const nl_cell *leaf));

#endif
