/* A filter for `ann` where points fill their box evenly in three dimensions.
 *
 * The box is scaled to about ten points a unit cube, and cut into columns of unit width along x.
 * Each column is sorted by short bins. All points within half a unit of a query then lie in four
 * runs, which are searched in vectors of floats (predicates/filters/float_grid.h). A query is left
 * to the tree if its nearest point is farther, or has a rival within the margin. */
#ifndef ALGOS_SPACE_NEIGHBOURS_GRID_H
#define ALGOS_SPACE_NEIGHBOURS_GRID_H

#include "algos/space/kd_tree.h"
#include "predicates/isa.h"

enum { NL_BINS_PER_UNIT = 8, NL_SPARE_FLOATS = 16 };

typedef struct nl_space_grid {
    const nl_space_tree *tree;
    float *at[3]; /* each is at least 1, so that a query's runs lie within the grid */
    nl_index *label;
    nl_index *starts; /* by bin */
    size_t bins_per_column, columns_per_layer;
    float margin;
    nl_index *nearest;
    bool *is_left; /* to the tree, by label */
} nl_space_grid;

/* Finds the nearest point of most, and returns `is_left`. Null if the points do not suit a grid,
 * or without memory. */
bool *nl_settle_on_grid(nl_job *job, const nl_space_tree *tree, nl_index *nearest);

/* Returns how many of those points it has settled. */
NL_DECLARE_WIDE(size_t, nl_search_space_grid, (const nl_space_grid *grid, nl_range points));

#endif
