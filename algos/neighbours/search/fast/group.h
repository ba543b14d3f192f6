/* The k nearest, or all within a radius, for a whole group of queries at once. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_FAST_GROUP_H
#define ALGOS_NEIGHBOURS_SEARCH_FAST_GROUP_H

#include "algos/neighbours/search/task.h"
#include "algos/spatial/cell_tree.h"

/* Answers those queries that estimates alone can settle. `start` is any cell, and becomes one near
 * the group. */
NL_DECLARE_WIDE(void, nl_search_group,
                (const nl_cell_tree *tree, const nl_query_request *request, const nl_cell **start,
                 nl_query_group *group));

enum { NL_NEAR_LABELS = 5 };

/* Some points near one point of a tree. */
typedef struct nl_near_list {
    nl_index label[NL_NEAR_LABELS]; /* nearest first, but for near ties; 0 where there are fewer */
    uint32_t bound : 31; /* the high bits of a double that no other point's estimate is below */
    uint32_t has_near_tie : 1;
} nl_near_list;

/* Lists for the points of a leaf that is no pile, in a tree whose labels are not 0. It leaves them
 * as they are if too many others are near, or at an extreme scale. */
NL_DECLARE_WIDE(void, nl_list_near_points,
                (const nl_cell_tree *tree, const nl_cell *leaf, nl_near_list *lists));

#endif
