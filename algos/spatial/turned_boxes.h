/* A second bound for each cell of a tree: a box along the chord of its points. An upright box round
 * a piece of a curve, or at a slanted edge, sticks out by about its length, and a query from afar
 * would visit all that stick out far enough. */
#ifndef ALGOS_SPATIAL_TURNED_BOXES_H
#define ALGOS_SPATIAL_TURNED_BOXES_H

#include "algos/spatial/cell_tree.h"
#include "predicates/filters/squared_distance.h"

/* Makes each cell's mark its place among the turned boxes. */
void nl_number_cells(const nl_cell_tree *tree);

/* For a numbered tree of moderate size. Each has the low corner of its cell's box as its origin.
 * Null without memory. */
nl_turned_box *nl_turn_boxes(nl_memory *memory, const nl_cell_tree *tree);

/* No point of the cell has a much lower estimate. `turned` may be null. */
NL_INLINE double nl_estimate_to_cell(const nl_turned_box *turned, const nl_cell *cell, nl_point p) {
    const double upright = squared_estimate(p, nl_nearest_in_box(cell->box, p));
    if (NL_LIKELY(!turned))
        return upright;
    const nl_point offset = {p.x - cell->box.low.x, p.y - cell->box.low.y};
    return nl_max(nl_estimate_to_turned_box(&turned[cell->mark], offset), upright);
}

/* A leaf to search from. For a query from afar, upright boxes would lead to a poor one. */
NL_INLINE const nl_cell *nl_first_leaf(const nl_cell_tree *tree, const nl_turned_box *turned,
                                       const nl_cell *cell, nl_point p) {
    if (NL_LIKELY(!turned))
        return nl_leaf_near(cell, p);
    for (cell = tree->root; cell->children;)
        cell = &cell->children[nl_estimate_to_cell(turned, &cell->children[1], p) <
                               nl_estimate_to_cell(turned, &cell->children[0], p)];
    return cell;
}

#endif
